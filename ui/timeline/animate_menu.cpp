#include "timeline/animate_menu.h"

#include "document/timeline_edits.h"
#include "scene/playing.h"
#include "widgets/theme.h"

#include <QMenu>

namespace lb {

QMenu* makeAnimateMenu(Document& document, QWidget* parent) {
    auto* menu = new QMenu("A&nimate", parent);
    menu->setIcon(icon("key"));
    menu->setToolTipsVisible(true);
    menu->menuAction()->setToolTip(
        plainTip("Adds an orbit or a key to the timeline. To key any other value, right-click its name in its panel."));
    const auto add = [&](const QString& text, const QString& help, const std::function<void()>& run) {
        QAction* action = menu->addAction(text, menu, run);
        action->setToolTip(plainTip(help));
        return action;
    };
    const auto addTurn = [&](const QString& text, const std::function<std::vector<Address>()>& angles) {
        return add(text, "Adds one full turn over the length of the timeline.",
                   [&document, text, angles] { addOrbit(document, QString(text).remove('&'), angles()); });
    };
    const auto anglesOf = [&document](Animated what, bool isOfOneLight = false) {
        return [&document, what, isOfOneLight] {
            return anglesOfOrbit(document.scene(), what,
                                 isOfOneLight ? std::optional(document.selection().lightId()) : std::nullopt);
        };
    };
    addTurn("Turn the &Model", anglesOf(Animated::Model));
    QList<QAction*> ofLights{addTurn("Orbit the Selected &Light", anglesOf(Animated::Light, true)),
                             addTurn("Orbit &All Lights", anglesOf(Animated::Light))};
    QAction* environment = addTurn("Turn the &Environment", anglesOf(Animated::Environment));
    addTurn("Orbit the &Camera", [] { return std::vector<Address>{{Scope::Scene, "camera.orbit"}}; });
    menu->addSeparator();
    add("&Key the Camera",
        "Keeps this view at this moment. At another moment, move the camera to give it its next key.",
        [&document] { keyTheCamera(document); });
    ofLights << add("Key the &Selected Light",
                    "Keeps its place at this moment. At another moment, move it to give it its next key.",
                    [&document] { keyTheLight(document, document.selection().lightId()); });
    QAction* hold =
        add("&Hold This Pose", "Stops the clip where it is, so that the mesh stands still while other things move.",
            [&document] { holdPose(document); });
    menu->addSeparator();
    QAction* clear =
        add("&Remove All Keys", "Orbits go back to their start, and other values stay as they are at this moment.",
            [&document] {
                editTracks(document, "Remove All Keys", [](Scene& scene) {
                    for (const Track& track : std::exchange(scene.timeline.tracks, {}))
                        if (track.address.key.section('.', -1) == "orbit")
                            setValue(scene, track.address, {});
                    scene.timeline.seconds = 0;
                });
            });
    const auto refresh = [=, &document] {
        const Scene& scene = document.scene();
        for (QAction* action : ofLights)
            action->setEnabled(!scene.lights.empty());
        const std::optional<size_t> posed = objectWithClips(document);
        hold->setEnabled(posed && *posed < scene.objects.size() && !scene.objects[*posed].clip.isEmpty() &&
                         scene.objects[*posed].clipSpeed > 0);
        environment->setEnabled(!scene.environment.source.empty());
        clear->setEnabled(!scene.timeline.tracks.empty() || scene.hasSimpleOrbit() || scene.timeline.seconds > 0);
    };
    QObject::connect(&document, &Document::changed, menu, refresh);
    refresh();
    return menu;
}

} // namespace lb
