#include "pictures/udim.h"

#include "base/files.h"

#include <QDir>
#include <QRegularExpression>

#include <cstring>

namespace lb {
namespace {

constexpr int tilesInARow = 10;

QRegularExpressionMatch tileTokenIn(const QString& path) {
    static const QRegularExpression token(R"((<udim>|%\(udim\)d)(?=[^/]*$))",
                                          QRegularExpression::CaseInsensitiveOption);
    return token.match(path);
}

QPoint placeOfTile(int tile) {
    return {(tile - firstTile) % tilesInARow, (tile - firstTile) / tilesInARow};
}

/// Not with a painter, which would lose the colours under clear texels.
void copyInto(QImage& whole, QPoint corner, const QImage& part) {
    const qsizetype texelBytes = whole.depth() / 8;
    for (int y = 0; y < part.height(); ++y)
        std::memcpy(whole.scanLine(corner.y() + y) + corner.x() * texelBytes, part.constScanLine(y),
                    size_t(part.width() * texelBytes));
}

struct TileSurvey {
    QSize grid{1, 1};
    QSize largest{1, 1};
    bool isDeep = false;
    bool isLinear = true;
};

} // namespace

bool hasTileToken(const QString& path) {
    return tileTokenIn(path).hasMatch();
}

QString tilePath(const QString& tokenPath, int tile) {
    const auto token = tileTokenIn(tokenPath);
    return token.hasMatch()
               ? QString(tokenPath).replace(token.capturedStart(), token.capturedLength(), QString::number(tile))
               : tokenPath;
}

QString withTileToken(const QString& path, int tile) {
    const qsizetype at = path.lastIndexOf(QRegularExpression(QString(R"((?<!\d)%1(?!\d)(?=[^/]*$))").arg(tile)));
    return at < 0 ? QString() : QString(path).replace(at, 4, "<UDIM>");
}

std::map<int, QString> tilesOf(const QString& tokenPath) {
    std::map<int, QString> tiles;
    const auto token = tileTokenIn(fileNameOf(tokenPath));
    if (!token.hasMatch())
        return tiles;
    const QDir folder(folderOf(tokenPath));
    for (const QString& name : folder.entryList(QDir::Files))
        if (const int tile = name.mid(token.capturedStart(), 4).toInt();
            tile >= firstTile && tile < 2000 &&
            name.compare(tilePath(fileNameOf(tokenPath), tile), Qt::CaseInsensitive) == 0)
            tiles[tile] = folder.filePath(name);
    return tiles;
}

bool pictureExists(const QString& path) {
    return QFileInfo::exists(path) || !tilesOf(path).empty();
}

Result<Texture> loadTiles(const QString& tokenPath) {
    const std::map<int, QString> files = tilesOf(tokenPath);
    if (files.empty())
        return fail(tokenPath + ": no such file, with any tile's number from 1001 on");
    TileSurvey survey;
    for (const auto& [tile, file] : files)
        survey.grid = survey.grid.expandedTo({placeOfTile(tile).x() + 1, placeOfTile(tile).y() + 1});
    const QSize room(maxTextureSide / survey.grid.width(), maxTextureSide / survey.grid.height());

    std::map<int, Texture> tiles;
    QStringList warnings;
    for (const auto& [tile, file] : files) {
        auto texture = loadTexture(file);
        if (!texture)
            return fail(texture);
        const QSize size = texture->image.size();
        survey.largest = survey.largest.expandedTo(size);
        if (size.boundedTo(room) != size) // At once, so that no more than one is held whole.
            texture->image =
                texture->image.scaled(size.boundedTo(room), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
        survey.isDeep = survey.isDeep || texture->image.depth() > 32;
        survey.isLinear = survey.isLinear && texture->isLinear;
        if (!texture->warning.isEmpty() && warnings.isEmpty())
            warnings << QString("tile %1: ").arg(tile) + texture->warning;
        tiles.emplace(tile, std::move(*texture));
    }
    const QSize cell = survey.largest.boundedTo(room);
    if (cell != survey.largest)
        warnings
            << QString("its tiles are reduced to %1×%2 to fit into one picture").arg(cell.width()).arg(cell.height());

    QImage whole(cell.width() * survey.grid.width(), cell.height() * survey.grid.height(),
                 survey.isDeep ? QImage::Format_RGBA64 : QImage::Format_RGBA8888);
    if (whole.isNull())
        return fail(tokenPath + ": there is not enough memory for its tiles");
    // A gap takes the mean of a tile, which shows less at the edges of its neighbours than black would.
    whole.fill(
        tiles.begin()->second.image.scaled(1, 1, Qt::IgnoreAspectRatio, Qt::SmoothTransformation).pixelColor(0, 0));
    for (auto& [tile, texture] : tiles) {
        const QPoint place = placeOfTile(tile);
        copyInto(whole, {place.x() * cell.width(), (survey.grid.height() - 1 - place.y()) * cell.height()},
                 std::exchange(texture.image, {})
                     .scaled(cell, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                     .convertToFormat(whole.format()));
    }
    Texture joined(std::move(whole));
    joined.isLinear = survey.isLinear;
    joined.tiles = survey.grid;
    joined.warning = warnings.join("; ");
    for (const auto& [tile, file] : files)
        joined.tileFiles << file;
    return joined;
}

} // namespace lb
