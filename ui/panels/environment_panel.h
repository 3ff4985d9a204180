#pragma once

#include "panels/panel.h"

namespace lb {

class EnvironmentPanel : public Panel {
    Q_OBJECT
public:
    explicit EnvironmentPanel(Document& document) : Panel(document) {
        addGroup(Scope::Scene, "Environment", {});
        addGroup(Scope::Scene, "Ambient", {});
        addGroup(Scope::Scene, "Ground", "Ground and occlusion");
        addGroup(Scope::Scene, "Background", "Background");
        holdBackRow("environment.bands", Shown::InTeach);
        holdBackRow("environment.sunApart", Shown::InTeach);
        addFooter();
    }
};

} // namespace lb
