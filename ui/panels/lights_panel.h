#pragma once

#include "panels/panel.h"

#include <QListWidget>

namespace lb {

class LightsPanel : public Panel {
    Q_OBJECT
public:
    explicit LightsPanel(Document& document);

private:
    void addToolbar();
    void addStandInNote();
    void addPlace();
    void addAttenuationButtons();
    void showLights();
    void takeItem(const QListWidgetItem* item);

    QListWidget* m_list;
};

} // namespace lb
