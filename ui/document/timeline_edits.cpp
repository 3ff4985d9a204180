#include "document/timeline_edits.h"

#include "scene/keyed_values.h"
#include "scene/playing.h"
#include "scene/timeline_editing.h"

namespace lb {

Address addressForTrack(const Scene& scene, const Address& ofRow) {
    return addressOf(scene, pathOf(scene, ofRow));
}

void addKey(Document& document, const Address& address, const std::vector<double>& numbers) {
    constexpr double firstLength = 4;
    const double time = roundedTime(document.moment());
    const double length = lengthForATrack(document.scene(), document.stage().timelineSeconds(), firstLength);
    const Scene shown = atItsTime(document.live().scene());
    const bool isFirst = document.scene().timeline.tracks.empty();
    editTracks(document, "Add Key", [&](Scene& scene) {
        if (isFirst || document.stage().timelineSeconds() == 0)
            scene.timeline.seconds = length;
        scene.timeline.time = time;
        setKey(scene, address, time, numbers);
        if (const auto companion = companionOf(scene, address);
            companion && (address.key.endsWith("position") || trackOf(scene, *companion)))
            setKey(scene, *companion, time, keyedNumbers(shown, *companion));
    });
    const auto hasOnlyItsFirstKey = [&document, address] {
        const Track* track = trackOf(document.scene(), address);
        return track && track->keys.size() == 1;
    };
    if (isFirst)
        Q_EMIT document.offered(
            {"To add its next key, go to another moment in the bar under the viewport, and change the value there.",
             "Go to the End", [&document] { document.seek(document.stage().timelineSeconds()); }, hasOnlyItsFirstKey});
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
    const double seconds = lengthForATrack(document.scene(), document.stage().timelineSeconds(), Animation().seconds);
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

void holdPose(Document& document) {
    const std::optional<size_t> object = objectWithClips(document);
    const Scene shown = document.stage().scene;
    const Clip* clip =
        object ? document.stage().objects[*object].asset->rig.findClip(shown.objects[*object].clip) : nullptr;
    if (!clip)
        return;
    document.edit("Hold Pose", [&](Scene& scene) {
        scene.objects[*object].clipTime = roundedTime(timeInClip(shown, *object, clip->seconds));
        scene.objects[*object].clipSpeed = 0;
        if (scene.timeline.tracks.empty())
            scene.timeline.time = 0;
    });
    if (document.stage().timelineSeconds() == 0)
        document.playback().setPlaying(false);
}

void togglePlaying(Document& document) {
    if (const auto object = objectWithClips(document); object && document.stage().timelineSeconds() == 0)
        document.edit("Release Pose", [&](Scene& scene) {
            if (double& speed = scene.objects[*object].clipSpeed; speed == 0)
                speed = 1;
        });
    const auto isStill = [&] { return !document.scene().hasTimeline() && !document.scene().usesTime(); };
    if (const auto object = objectWithClips(document); object && isStill())
        document.edit("Change Clip", [&](Scene& scene) {
            scene.objects[*object].clip = document.stage().objects[*object].asset->rig.clips[0].name;
        });
    document.playback().setPlaying(!document.playback().isPlaying() && !isStill());
}

} // namespace lb
