#include "panels/environment_panel.h"

#include "document/picture_edits.h"

namespace lb {

EnvironmentPanel::EnvironmentPanel(Document& document) : Panel(document) {
    addGroup(Scope::Scene, "Environment", {});
    addGroup(Scope::Scene, "Ambient", {});
    addGroup(Scope::Scene, "Ground", "Ground and occlusion");
    addGroup(Scope::Scene, "Background", "Background");
    row("display.plate")->commit = [&document](const Value& value) {
        const auto* plate = std::get_if<Source>(&value);
        plate && !plate->empty() ? usePlate(document, plate->file)
                                 : document.setValue({Scope::Scene, "display.plate"}, value);
    };
    holdBackRow("environment.bands", Shown::InTeach);
    holdBackRow("environment.sunApart", Shown::InTeach);
    addFooter();
}

} // namespace lb
