#include "storage/timeline_json.h"

#include "base/text.h"
#include "scene/keyed_values.h"
#include "storage/inspection_json.h"
#include "storage/program_json.h"
#include "storage/value_json.h"

namespace lb {
namespace {

const QStringList easeNames{"linear", "smooth", "hold"};

Result<Ease> easeFromJson(const Json& json) {
    const qsizetype place = easeNames.indexOf(textOf(json).trimmed().toLower());
    if (place < 0)
        return fail("expected linear, smooth or hold, found " + inQuotes(textOf(json)));
    return Ease(place);
}

Result<std::vector<double>> keyNumbersFromJson(const Address& address, const Json& json) {
    Scene alone;
    const QString name = address.key.section('.', 2);
    Result<std::vector<double>> numbers =
        !isUniform(address)
            ? valueFromJson(*findParameter(address.scope, address.key), json, {}).map([](const Value& value) {
                  return numbersOf(value);
              })
            : (isNamedProgramKey(address.key) ? readNamedProgramKey(address.key, json, alone.program)
                                              : readUniforms(Json{{name.toStdString(), json}}, alone.shader.uniforms))
                  .map([&] { return keyedNumbers(alone, address); });
    if (numbers && numbers->empty())
        return fail("expected a number, a vector or a colour, found " + inQuotes(textOf(json)));
    return numbers;
}

Result<TrackKey> keyFromJson(const Address& address, const Json& json) {
    const auto time =
        json.is_array() && (json.size() == 2 || json.size() == 3) ? numberFromJson(json[0]) : std::nullopt;
    if (!time || !(*time >= 0 && *time <= longestTimeline))
        return fail(QString("expected [SECONDS, VALUE] with 0 to %1 seconds, found ").arg(longestTimeline) +
                    inQuotes(textOf(json)));
    return keyNumbersFromJson(address, json[1]).and_then([&](const std::vector<double>& numbers) -> Result<TrackKey> {
        if (json.size() == 2)
            return TrackKey{*time, numbers};
        return easeFromJson(json[2]).map([&](Ease ease) { return TrackKey{*time, numbers, ease}; });
    });
}

Result<> readKeysOf(Track& track, const Json& keys) {
    size_t most = 0;
    for (const Json& each : keys) {
        const auto key = keyFromJson(track.address, each);
        if (!key)
            return fail(QString("keys.%1").arg(track.keys.size()), key);
        track.keys.push_back(*key);
        most = std::max(most, key->numbers.size());
    }
    for (TrackKey& key : track.keys) {
        if (key.numbers.size() != most && key.numbers.size() != 1)
            return fail("keys: each must have as many numbers as the others");
        key.numbers.resize(most, double(key.numbers[0]));
    }
    std::ranges::stable_sort(track.keys, {}, &TrackKey::time);
    return {};
}

Result<Track> trackFromJson(const Scene& scene, const Json& json) {
    if (!json.is_object() || !json.contains("keys") || !json["keys"].is_array() || json["keys"].empty())
        return fail(R"(expected {"key": KEY, "keys": [[SECONDS, VALUE], …]} with at least one key)");
    if (json["keys"].size() > maxKeysOfATrack)
        return fail(QString("%1 keys are more than the limit of %2").arg(json["keys"].size()).arg(maxKeysOfATrack));
    Track track{addressOf(scene, textAt(json, "key"))};
    if (!canBeKeyed(track.address))
        return fail(inQuotes(textAt(json, "key")) + " is not the key of a number, a vector or a colour");
    const Result<Ease> ease = json.contains("ease") ? easeFromJson(json["ease"]) : Ease::Linear;
    if (!ease)
        return fail("ease", ease);
    track.ease = *ease;
    return readKeysOf(track, json["keys"]).map([&] { return track; });
}

} // namespace

Result<> readTracks(ReadScene& into, const Json& json) {
    if (!json.is_array())
        return fail("timeline.tracks: expected a list in [ ], found " + inQuotes(textOf(json)));
    if (json.size() > maxTracks)
        return fail(
            QString("timeline.tracks: %1 tracks are more than the limit of %2").arg(json.size()).arg(maxTracks));
    std::vector<Track> tracks;
    for (const Json& each : json) {
        const QString path = QString("timeline.tracks.%1").arg(tracks.size());
        const auto track = trackFromJson(into.scene, each);
        if (!track)
            return fail(path, track);
        if (std::ranges::count(tracks, track->address, &Track::address) > 0)
            return fail(path + ": " + inQuotes(textAt(each, "key")) + " has a track already");
        if (!hasOwnerIn(into.scene, track->address))
            into.warnings << path + ": the scene has no " + inQuotes(textAt(each, "key"));
        warnOfUnknownKeys(each, {"key", "ease", "keys"}, path, into.warnings);
        tracks.push_back(*track);
    }
    into.scene.timeline.tracks = std::move(tracks);
    return {};
}

Json jsonFromTracks(const Scene& scene) {
    Json tracks = Json::array();
    for (const Track& track : scene.timeline.tracks) {
        Json keys = Json::array();
        for (const auto& [time, numbers, ease] : track.keys) {
            keys.push_back(Json::array({time, jsonFromUniformValue({numbers})}));
            if (ease)
                keys.back().push_back(easeNames[int(*ease)]);
        }
        tracks.push_back({{"key", pathOf(scene, track.address)}, {"ease", easeNames[int(track.ease)]}, {"keys", keys}});
    }
    return tracks;
}

} // namespace lb
