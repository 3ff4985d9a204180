#pragma once

#include "panels/panel.h"

namespace lb {

class EnvironmentPanel : public Panel {
    Q_OBJECT
public:
    explicit EnvironmentPanel(Document& document) : Panel(document) {
        addGroup(Scope::Scene, "Environment", {});
        addGroup(Scope::Scene, "Ground", "Ground and occlusion");
        addGroup(Scope::Scene, "Background", "Background");
    }
};

} // namespace lb
