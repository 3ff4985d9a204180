#pragma once

#include "geometry/mesh_asset.h"
#include "geometry/mesh_builder.h"
#include "import/file_finder.h"
#include "import/import_options.h"

#include <functional>

namespace lb {

/// How an import tells the process that watches it what it is doing.
struct ImportObserver {
    std::function<void(double fraction)> progress = [](double) {};
    /// Asks for the time and memory that this many more bytes of input may take.
    std::function<void(qint64 bytes)> willProcess = [](qint64) {};
};

/// What the readers of all formats share: the model so far, and the way to the files around it.
class ImportJob {
public:
    ImportJob(const QString& meshPath, ImportOptions importOptions, ImportObserver importObserver = {});

    const QString path;
    const ImportOptions options;
    const ImportObserver observer;
    MeshAsset model;
    MeshBuilder builder;
    FileFinder finder;
    /// The largest coordinate that was stored in 32 bits, which tells how much detail the file can hold.
    double largestFloatCoordinate = 0;

    /// Notes an assumption that would change this file, and tells whether to make it.
    bool assumes(const QString& key, const QString& text);
    /// For the formats that do not say how their vertex colours are encoded.
    bool assumesSrgbColors() {
        return assumes("srgb-colors", "Vertex colours are read as sRGB, as most programs write them.");
    }
    void warn(const QString& message, const QString& missingFile = {});
    Result<QByteArray> read(const FilePath& file);
    /// The texture that a file in `folder` refers to. One that is not found gets the path it should have had.
    Source textureSource(std::string_view reference, const FilePath& folder);
    /// `reference` is the name or path that the file has for it, if any.
    Source embed(QByteArray picture, std::string_view reference);
    /// Notes a picture that the file names but that is not shown, so that it can be collected.
    void noteNamedFile(std::string_view reference, const FilePath& folder);
    /// Notes something that the file holds and the model does not, so that an export can name it.
    void noteNotImported(const QString& what);
};

/// The keys of one texture map of a material.
struct MapEdits {
    MaterialEdits& material;
    QString key;

    void set(const QString& setting, const Value& value) const { material[key + '.' + setting] = value; }
};

/// For the names that 3MF and AMF have for units. Millimetres are the default of both.
double metresPerPrintingUnit(const QString& name);

/// Takes over the values that Lightbench's own export stored beside the format's, as a scene's "material" object.
void applyOwnValues(MaterialEdits& material, const QByteArray& json);

} // namespace lb
