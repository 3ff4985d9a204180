#include "document/timeline_edits.h"

#include "scene/keyed_values.h"
#include "scene/playing.h"
#include "scene/timeline_editing.h"

namespace lb {
namespace {

std::optional<Address> companionOf(const Scene& scene, Address address) {
    const Light* light = address.scope == Scope::Light ? scene.lights.find(address.light) : nullptr;
    if (address.scope == Scope::Scene && address.key == "camera.position")
        return {{Scope::Scene, "camera.target"}};
    if (!light || address.key != "position" || !light->hasDirection())
        return std::nullopt;
    address.key = "direction";
    return address;
}

} // namespace

Address addressForTrack(const Scene& scene, const Address& ofRow) {
    return addressOf(scene, pathOf(scene, ofRow));
}

void addKey(Document& document, const Address& address, const std::vector<double>& numbers) {
    constexpr double firstLength = 4;
    const double time = std::round(document.moment() * 1000) / 1000;
    const bool hasNoLength = document.stage().timelineSeconds() == 0;
    const Scene shown = atItsTime(document.live().scene());
    const bool isFirst = document.scene().timeline.tracks.empty();
    editTracks(document, "Add Key", [&](Scene& scene) {
        if (hasNoLength || (isFirst && !shown.hasTimeline()))
            scene.timeline.seconds = hasNoLength ? firstLength : document.stage().timelineSeconds();
        scene.timeline.time = time;
        setKey(scene, address, time, numbers);
        if (const auto companion = companionOf(scene, address))
            setKey(scene, *companion, time, keyedNumbers(shown, *companion));
    });
    if (isFirst)
        Q_EMIT document.noticed("Now go to another moment in the bar under the viewport, and change the value there. "
                                "That adds its next key.");
}

void keyTheCamera(Document& document) {
    addKey(document, {Scope::Scene, "camera.position"}, numbersOf(atItsTime(document.live().scene()).camera.position));
}

void keyTheLight(Document& document, LightId light) {
    const Scene shown = atItsTime(document.live().scene());
    if (const Light* found = shown.lights.find(light)) {
        const Address address{Scope::Light, found->hasPosition() ? "position" : "direction", light};
        addKey(document, address, keyedNumbers(shown, address));
    }
}

void editTracks(Document& document, const QString& description, const std::function<void(Scene&)>& change) {
    document.edit(description, [&](Scene& scene) {
        scene = withOrbitAsTracks(std::move(scene));
        change(scene);
    });
}

void removeTrack(Document& document, const Address& address) {
    editTracks(document, "Remove Keys", [&](Scene& scene) {
        std::erase_if(scene.timeline.tracks, [&](const Track& track) { return track.address == address; });
        if (address.key.section('.', -1) == "orbit")
            setValue(scene, address, {});
    });
}

void addOrbit(Document& document, const QString& description, const std::vector<Address>& angles) {
    const double length = document.stage().timelineSeconds();
    const double seconds = length > 0 ? length : Animation().seconds;
    editTracks(document, description, [&](Scene& scene) {
        for (const Address& angle : angles)
            addFullTurn(scene, angle, seconds);
    });
    document.playback().setPlaying(!angles.empty());
}

std::optional<size_t> objectWithClips(const Document& document) {
    const std::vector<StageObject>& objects = document.stage().objects;
    const auto hasClips = [](const StageObject& object) { return !object.asset->rig.clips.empty(); };
    if (hasClips(document.stagedObject()))
        return document.selection().object();
    const auto found = std::ranges::find_if(objects, hasClips);
    return found == objects.end() ? std::nullopt : std::optional(size_t(found - objects.begin()));
}

void togglePlaying(Document& document) {
    const auto isStill = [&] { return !document.scene().hasTimeline() && !document.scene().usesTime(); };
    if (const auto object = objectWithClips(document); object && isStill())
        document.edit("Change Clip", [&](Scene& scene) {
            scene.objects[*object].clip = document.stage().objects[*object].asset->rig.clips[0].name;
        });
    document.playback().setPlaying(!document.playback().isPlaying() && !isStill());
}

} // namespace lb
