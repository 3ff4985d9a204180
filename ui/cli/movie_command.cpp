#include "base/text.h"
#include "cli/frame_options.h"
#include "scene/playing.h"
#include "scene/timeline_editing.h"

namespace lb {
namespace {

/// A mesh that is all that could move plays its first clip. --spin adds one turn over the whole length.
Result<Stage> stageToPlay(StageLoader& loader, Stage stage, const QCommandLineParser& arguments,
                          const TurntableSettings& asked, Progress& progress) {
    Scene scene = stage.unposed;
    if (const std::vector<Clip>& clips = stage.model().asset->rig.clips;
        !scene.hasTimeline() && !scene.usesTime() && !clips.empty()) {
        scene.model().clip = clips[0].name;
        printWarnings(QStringList{"no clip is chosen, so " + inQuotes(clips[0].name) +
                                  " plays; --set model.clip=NAME chooses another"});
    }
    double seconds = stage.withAssetsKeptFor(scene).timelineSeconds();
    if (arguments.isSet("spin")) {
        if (asked.spin == Animated::Environment && !stage.environment)
            return fail("the scene has no environment to turn");
        const int frames = arguments.isSet("frames") ? asked.frames : TurntableSettings().frames;
        seconds = lengthForATrack(scene, seconds, double(frames) / asked.framesPerSecond);
        const std::optional<LightId> light = asked.turnsOneLight ? scene.animation.light : std::nullopt;
        scene = withOrbitAsTracks(std::move(scene));
        for (const Address& angle : anglesOfOrbit(scene, asked.spin, light))
            addFullTurn(scene, angle, seconds);
    }
    if (seconds == 0)
        return fail(
            "nothing in it moves. Give it timeline.tracks, a model.clip or timeline.seconds, or add --spin model");
    if (scene == stage.unposed)
        return stage;
    Stage played = loader.load(scene, progress);
    played.sceneFiles = stage.sceneFiles;
    if (!played.errors.empty())
        return fail(played.errors.front().message);
    return played;
}

/// Without --frames, they are exactly 1 / fps apart.
Outcome<TurntableSettings> framesOf(const Stage& stage, const QCommandLineParser& arguments, int rate) {
    const int frames = framesIn(stage.timelineSeconds(), rate);
    if (frames > mostFrames && !arguments.isSet("frames"))
        return wrongUsage(QString("%1 frames are more than the limit of %2; lower --fps or timeline.seconds")
                              .arg(frames)
                              .arg(mostFrames));
    return turnFrom(arguments, frames).map([&](TurntableSettings turn) {
        turn.spin = Animated::Nothing;
        turn.seconds = arguments.isSet("frames") ? stage.timelineSeconds() : double(frames) / rate;
        return turn;
    });
}

Outcome<> writeTimeline(const QCommandLineParser& arguments, const SnapshotSettings& picture,
                        const TurntableSettings& asked) {
    StageLoader loader = commandLoader();
    Outcome<TurntableSettings> turn;
    const auto work = [&](Renderer& renderer, const Stage& loaded, Progress& progress) -> Result<> {
        const auto stage = stageToPlay(loader, loaded, arguments, asked, progress);
        if (!stage)
            return fail(arguments.positionalArguments().value(0), stage);
        turn = framesOf(*stage, arguments, asked.framesPerSecond);
        if (!turn)
            return {};
        return settingsFor(arguments, picture, stage->scene)
            .and_then([&](const SnapshotSettings& settings) {
                return writeMovie(renderer, loader, *stage, settings, *turn, arguments.value("output"), progress);
            })
            .map([](const QStringList& warnings) { printWarnings(warnings); });
    };
    return runPictureJob(loader, arguments, {}, work).and_then([&] {
        return turn.map([](const TurntableSettings&) {});
    });
}

Outcome<> movie(const QCommandLineParser& arguments) {
    return pictureSettingsFrom(arguments, true).and_then([&](const SnapshotSettings& picture) {
        return turnFrom(arguments, mostFrames).and_then([&](const TurntableSettings& asked) {
            return writeTimeline(arguments, picture, asked);
        });
    });
}

} // namespace

Command movieCommand() {
    return {"movie", "INPUT -o FILE", "Writes the timeline as numbered pictures, or with ffmpeg as a video.",
            frameOptions("Adds one turn of the model, lights, light or environment.",
                         "Spreads so many frames over the timeline (default: its seconds times --fps)."),
            movie};
}

} // namespace lb
