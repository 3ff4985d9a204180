#include "panels/keep_panorama.h"

#include "widgets/settings.h"
#include "widgets/theme.h"

#include <QCheckBox>

namespace lb {
namespace {

constexpr const char* keepPanoramaKey = "presetsKeepPanorama";

bool hasOwnPanorama(const Scene& scene) {
    return !scene.environment.source.file.isEmpty();
}

} // namespace

QWidget* makeKeepPanoramaBox(Document& document) {
    auto* box = new QCheckBox("Keep panorama");
    box->setToolTip(plainTip("A lighting preset then brings its lights, and leaves your panorama as it is. A preset "
                             "that is only a sky still replaces it."));
    box->setChecked(setting(keepPanoramaKey).toBool());
    box->hide();
    QObject::connect(box, &QCheckBox::toggled, box, [box](bool keeps) {
        rememberSettings(box, {{keepPanoramaKey, keeps}});
    });
    QObject::connect(&document, &Document::changed, box,
                     [box, &document] { box->setVisible(hasOwnPanorama(document.scene())); });
    return box;
}

bool keepsPanorama(const Scene& scene, const Preset& preset) {
    return preset.kind == PresetKind::Lighting && hasOwnPanorama(scene) &&
           !preset.file.json.value("lights", Json::array()).empty() && setting(keepPanoramaKey).toBool();
}

} // namespace lb
