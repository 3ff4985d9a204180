#pragma once

#include "panels/panel.h"

namespace lb {

class EnvironmentPanel : public Panel {
    Q_OBJECT
public:
    explicit EnvironmentPanel(Document& document);
};

} // namespace lb
