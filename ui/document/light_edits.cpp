#include "document/light_edits.h"

#include "base/text.h"
#include "scene/light_editing.h"
#include "stage/indoors.h"

#include <QFileInfo>

namespace lb {

void addAndSelectLight(Document& document, const QString& description, Light light) {
    QStringList taken;
    for (const Light& other : document.scene().lights)
        taken << other.name;
    if (!light.name.isEmpty())
        light.name = unusedName(light.name, taken);
    document.edit(description, [&](Scene& scene) { scene.lights.add(light); });
    document.selection().selectLight(int(taken.size()));
}

void moveLight(Document& document, int index, const Light& shown, const QString& description) {
    document.edit(description, [&](Scene& scene) {
        if (size_t(index) >= scene.lights.size()) // It may have been undone away in mid-drag.
            return;
        const bool orbits = scene.animation.target == Animated::Light &&
                            scene.animation.light == scene.lights.idAt(size_t(index)) &&
                            document.playback().time() != 0;
        const Light stored =
            orbits ? turnedAbout(shown, document.stage().model().bounds.center, -360 * document.playback().time())
                   : shown;
        Light& light = scene.lights[size_t(index)];
        light.position = stored.position;
        light.direction = stored.direction;
        light.size = stored.size;
        light.roll = stored.roll;
    });
}

Result<> useProfile(Document& document, const QString& path) {
    const LightId selected = document.selection().lightId();
    if (const Light* light = document.scene().lights.find(selected); light && light->takesProfile()) {
        document.setValue({Scope::Light, "profile", selected}, Source{.file = path});
        return {};
    }
    if (document.scene().lights.size() >= maxLights)
        return fail(path +
                    QString(": the scene has its %1 lights; select a point or spot light to give it this profile")
                        .arg(maxLights));
    Light lamp = newLamp({.file = path}, document.scene(), lightingSubject(document.stage()));
    lamp.name = QFileInfo(path).completeBaseName();
    addAndSelectLight(document, "Add Light", lamp);
    return {};
}

} // namespace lb
