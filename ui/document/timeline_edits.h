#pragma once

#include "document/document.h"

namespace lb {

/// A row's address holds whatever is selected. This one is the same for the same value, as a track's must be.
Address addressForTrack(const Scene& scene, const Address& ofRow);

/// Keys a value at the moment that is shown. What a drag in the viewport moves along with it gets a key too: a camera's
/// target, and a light's direction.
void addKey(Document& document, const Address& address, const std::vector<double>& numbers);
void keyTheCamera(Document& document);
/// The place of a light is its position, or else its direction.
void keyTheLight(Document& document, LightId light);
/// An edit of the tracks. The orbit of `animation` becomes tracks first.
void editTracks(Document& document, const QString& description, const std::function<void(Scene&)>& change);
void removeTrack(Document& document, const Address& address);
/// A ready-made timeline, in which each of the angles makes one turn.
void addOrbit(Document& document, const QString& description, const std::vector<Address>& angles);

/// The object whose clips the timeline's bar offers: the selected one, or else the first that has any.
std::optional<size_t> objectWithClips(const Document& document);
/// Keeps that object in the pose that is shown, while the timeline goes on.
void holdPose(Document& document);
/// Where nothing else would move, it first releases that object's pose, or gives it its first clip.
void togglePlaying(Document& document);

} // namespace lb
