#include "scene/value_editing.h"

#include "scene/light_editing.h"

namespace lb {

void editValue(Scene& scene, const Address& address, const Value& value, const Sphere& subject, const Material& shown) {
    Light* light = address.scope == Scope::Light && isSet(value) ? scene.lights.find(address.light) : nullptr;
    if (light && address.key == "type") {
        Light retyped;
        lightParameters().find("type")->set(retyped, value);
        *light = withType(*light, retyped.type, subject);
    } else if (light && address.key == "direction") {
        *light = aimedAlong(*light, std::get<Vec3>(value));
    } else if (light && address.key == "profile") {
        *light = withProfile(*light, std::get<Source>(value));
    } else {
        setValue(scene, address, value);
    }
    // A depth colour shows only once it has a distance.
    if (address.key == "attenuationColor" && isSet(value) && shown.number("attenuationDistance") == 0) {
        Address distance = address;
        distance.key = "attenuationDistance";
        setValue(scene, distance, shown.number("thickness"));
    }
    if (address.key == "compare.reference" && !scene.compare.reference.empty() && !scene.compare.holdsReference())
        scene.compare.layout = CompareLayout::Wipe;
    if (address.key == "environment" && !scene.environment.source.file.isEmpty())
        scene.environment.shadow = true;
}

} // namespace lb
