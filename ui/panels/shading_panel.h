#pragma once

#include "panels/panel.h"

namespace lb {

class ShadingPanel : public Panel {
    Q_OBJECT
public:
    explicit ShadingPanel(Document& document);

private:
    void addTransport();
    /// A choice across the whole width, with the help of what is chosen under it.
    void addExplainedChoice(const QString& key);
};

} // namespace lb
