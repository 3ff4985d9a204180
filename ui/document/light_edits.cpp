#include "document/light_edits.h"

#include "base/text.h"
#include "scene/light_editing.h"
#include "scene/playing.h"
#include "stage/indoors.h"
#include "teaching/comparisons.h"

#include <QFileInfo>

namespace lb {
namespace {

Light suitedToTheView(const Document& document, Light light, const Sphere& subject) {
    constexpr double forTheWalls = 3; // They are farther from a lamp than its subject is.
    const bool isStudio = document.workspace() == Workspace::Studio;
    if (isStudio)
        light = withRealFalloff(light, subject);
    const bool fallsOffInARoom =
        (light.hasArea() || (isStudio && light.hasPosition())) && isCameraIndoors(document.stage());
    const double scale = std::exp2(-document.scene().camera.exposure) * (fallsOffInARoom ? forTheWalls : 1);
    light.intensity = formatNumber(light.intensity * scale, 4).toDouble();
    return light;
}

} // namespace

void addAndSelectLight(Document& document, const QString& description, Light light) {
    QStringList taken;
    for (const Light& other : document.scene().lights)
        taken << other.name;
    if (!light.name.isEmpty())
        light.name = unusedName(light.name, taken);
    document.edit(description, [&](Scene& scene) { scene.lights.add(light); });
    document.selection().selectLight(int(taken.size()));
    Q_EMIT document.added();
}

void addNewLight(Document& document, LightType type) {
    if (document.scene().lights.size() >= maxLights)
        return Q_EMIT document.noticed(QString("A scene can have %1 lights at most.").arg(maxLights));
    const Sphere subject = lightingSubject(document.stage());
    addAndSelectLight(document, "Add Light",
                      suitedToTheView(document, newLight(type, document.scene(), subject), subject));
}

void moveLight(Document& document, int index, const Light& shown, const QString& description) {
    document.edit(description, [&](Scene& scene) {
        if (size_t(index) >= scene.lights.size()) // It may have been undone away in mid-drag.
            return;
        const Scene now = withAnglesOfItsTime(document.live().scene());
        const double orbit = size_t(index) < now.lights.size() ? now.lights[size_t(index)].orbit : 0;
        const Light stored = orbit != 0 ? turnedAbout(shown, document.stage().model().bounds.center, -orbit) : shown;
        Light& light = scene.lights[size_t(index)];
        light.position = stored.position;
        light.direction = stored.direction;
        light.size = stored.size;
        light.roll = stored.roll;
        if (scene.compare.isOn() && comparesKindsOfLight(scene.compare))
            light = withPlaceAndAim(light, document.stage().model().bounds);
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
    const Sphere subject = lightingSubject(document.stage());
    Light lamp = suitedToTheView(document, newLamp({.file = path}, document.scene(), subject), subject);
    lamp.name = QFileInfo(path).completeBaseName();
    addAndSelectLight(document, "Add Light", lamp);
    return {};
}

} // namespace lb
