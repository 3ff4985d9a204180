#pragma once

#include <QStringList>

#include <algorithm>
#include <vector>

namespace lb::bench {

/// Writes a bumpy sphere of about that many triangles, without normals, as OBJ, binary PLY or binary STL.
QString meshFile(const QString& folder, int triangles, const QString& suffix);

/// Writes a knot of about 20,000 triangles with five maps of 2048², as glTF.
QString texturedFile(const QString& folder);

/// Writes that knot eight times, each with another kind of material.
QStringList variedFiles(const QString& folder);

void benchPlain(const QString& folder, int runs);
void benchCold(const QString& folder, int runs);
void benchQuality(const QString& folder, int runs);
void benchStart(const QString& folder, int runs);
void benchPauses(const QString& folder, int runs);
void benchFiles(const QString& folder, int runs);
void benchLoading(const QString& folder, int runs);
void benchSimplifying(const QString& folder, int runs);
void benchScaling(const QString& folder, int runs);
void benchMaterials(const QString& folder, int runs);
void benchOverlays(const QString& folder, int runs);
void benchTraced(const QString& folder, int runs);
void benchPrograms(const QString& folder, int runs);
void benchDiagnosis(const QString& folder, int runs);
void benchMistakesFound(const QString& folder, int runs);
void benchGrading(const QString& folder, int runs);
void benchFrames(const QString& folder, int runs);
void benchMotion(const QString& folder, int runs);
void benchPages(const QString& folder, int runs);
void benchMemory(const QString& folder, int runs);

/// Prints a row of a Markdown table.
void report(const QString& work, const QString& ours, const QString& baseline, double ratio, double target,
            bool atMost);

inline double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

} // namespace lb::bench
