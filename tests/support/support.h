#pragma once

#include "base/json_text.h"
#include "output/snapshot.h"
#include "scene/parameter.h"
#include "stage/stage_loader.h"

#include <QTemporaryDir>
#include <gmock/gmock.h>

#include <QDir>
#include <random>

inline void PrintTo(const QString& text, std::ostream* out) { // NOLINT(readability-identifier-naming)
    *out << '"' << text.toStdString() << '"';
}

namespace lb::test {

/// Keeps a test away from the settings and presets of whoever runs it, and seeds the property tests.
struct PrivateHome {
    PrivateHome();
    QTemporaryDir folder;
};

/// A scratch folder.
class Folder {
public:
    QString path(const QString& name = {}) const {
        return name.isEmpty() ? m_folder.path() : QDir::cleanPath(m_folder.filePath(name));
    }
    QString write(const QString& name, const QByteArray& bytes) const;
    QString write(const QString& name, const QImage& picture) const;
    QStringList entries() const;
    /// All that lies in and under it, by relative paths. A folder has a slash at its end, and no bytes.
    std::map<QString, QByteArray> contents() const;

private:
    QTemporaryDir m_folder;
};

/// The value; a failure ends the test with its message.
template <class T>
T must(Result<T> result) {
    if (!result)
        throw std::runtime_error(result.error().message.toStdString());
    if constexpr (!std::is_void_v<T>)
        return std::move(*result);
}

template <class T>
QString errorOf(const Result<T>& result) {
    return result ? "(no error)" : result.error().message;
}

MATCHER_P(Mentions, text, "mentions " + QString(text).toStdString()) {
    return QString(arg).contains(text);
}

MATCHER_P2(IsNear, expected, tolerance,
           "is near " + testing::PrintToString(std::vector<double>{expected.x, expected.y, expected.z})) {
    const Vec3 actual(arg);
    *result_listener << "is " << actual.x << ", " << actual.y << ", " << actual.z;
    return glm::all(glm::lessThanEqual(glm::abs(actual - Vec3(expected)), Vec3(tolerance)));
}

QString dataPath(const QString& name);
QByteArray contentOf(const QString& path);
QByteArray asUtf16(const QByteArray& utf8);
QImage filledPicture(const QColor& color, QSize size = {4, 4});
/// One that no format can compress.
QImage noisePicture(QSize size);

Scene sceneOf(const QByteArray& json, const Scene& base = {});
Scene changed(Scene scene, const QStringList& assignments);
Stage stageOf(const Scene& scene);
QString warningsOf(const Stage& stage);

Renderer& renderer();
QImage render(const Scene& scene, QSize size = {64, 64}, int samples = 1, OutputFormat format = {});
/// The linear colour of a pixel of a floating-point picture.
Vec3 radianceAt(const QImage& picture, int x, int y);
/// The linear colour in the middle of the picture.
Vec3 centerRadiance(const Scene& scene, int samples = 1);
/// In steps of 1/255, over all channels. 255 if the sizes differ.
int largestDifference(const QImage& first, const QImage& second);

/// The share of the pixels in which no channel differs by more than so many steps.
double shareWithin(const QImage& first, const QImage& second, int steps);
/// The same on average, over red, green and blue.
double meanDifference(const QImage& first, const QImage& second);

/// Runs another program, and returns its standard output.
QByteArray outputOf(const QString& program, const QStringList& arguments);

struct Finished {
    int status = -1;
    QString out;
    QString err;
};

/// Runs the real program, with no display.
Finished run(const QStringList& arguments, const QStringList& environment = {}, const QString& folder = {});

/// Every parameter of the table gets a chance of a random value.
Scene randomScene(std::mt19937& random, const QString& folder);
Value randomValue(std::mt19937& random, const Parameter& parameter, const QString& folder);

} // namespace lb::test
