#pragma once

#include "pictures/texture.h"

#include <map>

namespace lb {

// UDIM tiles are pictures for the unit squares of UV: 1001 at the origin, ten in a row. One name with <UDIM> in place
// of the number stands for them all.

constexpr int firstTile = 1001;

bool hasTileToken(const QString& path);
QString tilePath(const QString& tokenPath, int tile);
/// The path with the token in place of this tile's number; empty if the file's name has no such number.
QString withTileToken(const QString& path, int tile);
/// The files that there are, by their numbers.
std::map<int, QString> tilesOf(const QString& tokenPath);
/// Whether there is the file, or any tile of it.
bool pictureExists(const QString& path);

/// All tiles in one picture, each as large as the largest if there is room.
Result<Texture> loadTiles(const QString& tokenPath);

} // namespace lb
