#pragma once

#include "scene/scene.h"

namespace lb {

/// What a drag in the viewport moves along with a value: a camera's position and target, or a light's and its
/// direction.
std::optional<Address> companionOf(const Scene& scene, Address address);
/// How long a timeline of so many seconds is to be once it gets a track. Clips alone repeat until it is at least
/// `usual`.
double lengthForATrack(const Scene& scene, double seconds, double usual);

/// Moments and keys are kept to a thousandth, so that a saved scene has short numbers.
double roundedTime(double time);
/// The place of its key at that moment, if it has one.
std::optional<size_t> keyAt(const Track& track, double time);
/// Adds or changes a key. The first key of a scene takes the orbit of `animation` along as tracks.
void setKey(Scene& scene, const Address& address, double time, const std::vector<double>& numbers);
/// A track goes with its last key, and its value stays as it is.
void removeKey(Scene& scene, const Address& address, size_t key);
/// Returns its new place. It passes the other keys, and stops just short of one that is at that very moment.
size_t moveKey(Scene& scene, const Address& address, size_t key, double time);

/// After an edit: tracks follow the cameras, decals and overlays that it has moved in their lists, and go with those
/// that it has removed.
void carryTracks(const Scene& before, Scene& after);
/// After an edit that left the tracks alone: each keyed value that it has changed gets a key at `time`, which becomes
/// the scene's.
void keyChangedValues(const Scene& before, Scene& after, double time);

/// As a track's heading shows it, such as "Key light: Intensity".
QString nameOfTrack(const Scene& scene, const Address& address);

} // namespace lb
