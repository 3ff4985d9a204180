#include "scene/timeline_editing.h"

#include "scene/keyed_values.h"
#include "scene/playing.h"

#include <QRegularExpression>

namespace lb {
namespace {

constexpr double sameMoment = 5e-4;

std::vector<Track>::iterator placeOfTrack(Scene& scene, const Address& address) {
    return std::ranges::find(scene.timeline.tracks, address, &Track::address);
}

/// A camera, a decal or an overlay, which a track knows only by its place in a list.
class KeyedRecord {
public:
    explicit KeyedRecord(Address address) : m_address(std::move(address)) {
        static const QRegularExpression inList(R"(^((?:.*\.)?(cameras|decals|overlays)\.)(\d+)\.(.*)$)");
        m_match = inList.match(m_address.key);
    }

    bool isInAList() const { return m_match.hasMatch(); }
    size_t place() const { return m_match.captured(3).toUInt(); }

    Address addressAt(size_t place, const std::optional<QString>& key = {}) const {
        Address address = m_address;
        address.key = joinedKey(m_match.captured(1) + QString::number(place), key.value_or(m_match.captured(4)));
        return address;
    }

    /// Of each record in the list.
    std::vector<std::vector<Value>> valuesIn(const Scene& scene) const {
        std::vector<std::vector<Value>> records;
        const auto addAll = [&](const auto& table) {
            for (size_t place = 0; hasOwnerIn(scene, addressAt(place)); ++place) {
                records.emplace_back();
                for (const Parameter& parameter : table)
                    if (!parameter.key.contains('.'))
                        records.back().push_back(ownValue(scene, addressAt(place, parameter.key)));
            }
        };
        const QString list = m_match.captured(2);
        list == "cameras"  ? addAll(namedCameraParameters())
        : list == "decals" ? addAll(decalParameters())
                           : addAll(overlayParameters());
        return records;
    }

private:
    Address m_address;
    QRegularExpressionMatch m_match;
};

std::optional<Address> addressAfter(const Scene& before, const Scene& after, const Address& address) {
    if (!hasOwnerIn(before, address))
        return address;
    if (const KeyedRecord record(address); record.isInAList()) {
        const auto was = record.valuesIn(before);
        const auto now = record.valuesIn(after);
        const std::vector<Value>& own = was[record.place()];
        if (record.place() < now.size() && now[record.place()] == own)
            return address;
        if (const auto moved = std::ranges::find(now, own); moved != now.end() && std::ranges::count(was, own) == 1)
            return record.addressAt(size_t(moved - now.begin()));
        if (now.size() < was.size())
            return std::nullopt;
    }
    return hasOwnerIn(after, address) ? std::optional(address) : std::nullopt;
}

} // namespace

std::optional<Address> companionOf(const Scene& scene, Address address) {
    const Light* light = address.scope == Scope::Light ? scene.lights.find(address.light) : nullptr;
    if (address.scope == Scope::Scene && (address.key == "camera.position" || address.key == "camera.target"))
        return {{Scope::Scene, address.key == "camera.target" ? "camera.position" : "camera.target"}};
    if (!light || !light->hasPosition() || !light->hasDirection() ||
        (address.key != "position" && address.key != "direction"))
        return std::nullopt;
    address.key = address.key == "position" ? "direction" : "position";
    return address;
}

double lengthForATrack(const Scene& scene, double seconds, double usual) {
    if (seconds == 0)
        return usual;
    const bool isOfClips = scene.timeline.tracks.empty() && scene.timeline.seconds == 0 && !scene.usesTime();
    return isOfClips ? std::ceil(usual / seconds) * seconds : seconds;
}

double roundedTime(double time) {
    return std::round(time * 1000) / 1000;
}

std::optional<size_t> keyAt(const Track& track, double time) {
    const auto found = std::ranges::lower_bound(track.keys, time - sameMoment, {}, &TrackKey::time);
    return found != track.keys.end() && found->time <= time + sameMoment
               ? std::optional(size_t(found - track.keys.begin()))
               : std::nullopt;
}

void setKey(Scene& scene, const Address& address, double time, const std::vector<double>& numbers) {
    scene = withOrbitAsTracks(std::move(scene));
    const auto track = placeOfTrack(scene, address);
    if (track == scene.timeline.tracks.end()) {
        if (scene.timeline.tracks.size() < maxTracks)
            scene.timeline.tracks.push_back({address, Ease::Linear, {{time, numbers}}});
    } else if (numbers.size() != track->keys[0].numbers.size()) { // A uniform has got another type.
        track->keys = {{time, numbers}};
    } else if (const auto key = keyAt(*track, time)) {
        track->keys[*key].numbers = numbers;
    } else if (track->keys.size() < maxKeysOfATrack) {
        track->keys.insert(std::ranges::upper_bound(track->keys, time, {}, &TrackKey::time), {time, numbers});
    }
}

void removeKey(Scene& scene, const Address& address, size_t key) {
    const auto track = placeOfTrack(scene, address);
    if (track == scene.timeline.tracks.end() || key >= track->keys.size())
        return;
    track->keys.erase(track->keys.begin() + std::ptrdiff_t(key));
    if (track->keys.empty())
        scene.timeline.tracks.erase(track);
}

size_t moveKey(Scene& scene, const Address& address, size_t key, double time) {
    const auto track = placeOfTrack(scene, address);
    if (track == scene.timeline.tracks.end() || key >= track->keys.size())
        return key;
    std::vector<TrackKey>& keys = track->keys;
    TrackKey moved = keys[key];
    keys.erase(keys.begin() + std::ptrdiff_t(key));
    if (const double beside = time + (moved.time < time ? -0.01 : 0.01); !keyAt(*track, time))
        moved.time = time;
    else if (beside >= 0 && !keyAt(*track, beside))
        moved.time = beside;
    const auto place = keys.insert(std::ranges::upper_bound(keys, moved.time, {}, &TrackKey::time), moved);
    return size_t(place - keys.begin());
}

void carryTracks(const Scene& before, Scene& after) {
    if (after.timeline.tracks != before.timeline.tracks)
        return;
    for (Track& track : std::exchange(after.timeline.tracks, {})) {
        if (const std::optional<Address> address = addressAfter(before, after, track.address)) {
            track.address = *address;
            after.timeline.tracks.push_back(std::move(track));
        }
    }
}

void keyChangedValues(const Scene& before, Scene& after, double time) {
    if (after.timeline != before.timeline)
        return;
    for (const Track& track : before.timeline.tracks) {
        const std::vector<double> numbers = keyedNumbers(after, track.address);
        if (numbers.empty() || numbers == keyedNumbers(before, track.address))
            continue;
        setKey(after, track.address, time, numbers);
        if (const auto other = companionOf(after, track.address); other && trackOf(after, *other))
            setKey(after, *other, time, keyedNumbers(after, *other)); // Or a later key of it would change this view.
        after.timeline.time = time;
    }
}

QString nameOfTrack(const Scene& scene, const Address& address) {
    if (isUniform(address))
        return address.key.section('.', 2);
    const bool isLightColor = address.scope == Scope::Light && address.key == "color"; // Its label is "Diffuse".
    const QString label = isLightColor ? "Colour" : findParameter(address.scope, address.key)->label;
    if (const size_t place = scene.lights.placeOf(address.light); address.scope == Scope::Light)
        return (place < scene.lights.size() ? displayName(scene.lights[place], int(place)) : "Light") + ": " + label;
    const size_t object = scene.objects.placeOf(address.object);
    const QString section = address.key.contains('.') ? address.key.section('.', 0, 0) : QString();
    const QString owner = !address.material.isEmpty()                   ? address.material
                          : object > 0 && object < scene.objects.size() ? scene.objectName(object)
                          : address.scope == Scope::Material            ? "Material"
                                                                        : section.left(1).toUpper() + section.mid(1);
    return owner.isEmpty() ? label : owner + ": " + label;
}

} // namespace lb
