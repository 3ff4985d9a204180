#include "support/support.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "render/headless_renderer.h"
#include "storage/scene_reader.h"
#include "support/system_support.h"

#include <QDir>
#include <QDirIterator>
#include <QProcess>
#include <QStringEncoder>

namespace lb::test {

PrivateHome::PrivateHome() {
    // Mesa's compiled shaders may stay where they are: they change nothing but the time.
    qputenv("MESA_SHADER_CACHE_DIR", (QDir::tempPath() + "/lightbench-test-shaders").toUtf8());
    moveHomeTo(folder.path());
    qputenv("XDG_RUNTIME_DIR", folder.path().toUtf8());
    qputenv("RC_PARAMS", "seed=20261221 max_success=60");
}

QString Folder::write(const QString& name, const QByteArray& bytes) const {
    QDir().mkpath(folderOf(path(name)));
    must(writeFile(path(name), bytes));
    return path(name);
}

QString Folder::write(const QString& name, const QImage& picture) const {
    QDir().mkpath(folderOf(path(name)));
    EXPECT_TRUE(picture.save(path(name)));
    return path(name);
}

QStringList Folder::entries() const {
    return QDir(path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
}

std::map<QString, QByteArray> Folder::contents() const {
    std::map<QString, QByteArray> all;
    for (QDirIterator entries(path(), QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot,
                              QDirIterator::Subdirectories);
         entries.hasNext();) {
        const QFileInfo entry = entries.nextFileInfo();
        all[QDir(path()).relativeFilePath(entry.filePath()) + (entry.isDir() ? "/" : "")] =
            entry.isDir() ? QByteArray() : contentOf(entry.filePath());
    }
    return all;
}

QString dataPath(const QString& name) {
    return LIGHTBENCH_SOURCE "/tests/data/" + name;
}

QByteArray contentOf(const QString& path) {
    return must(readFile(path, 1 << 30));
}

QByteArray asUtf16(const QByteArray& utf8) {
    return QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(QString::fromUtf8(utf8));
}

QImage filledPicture(const QColor& color, QSize size) {
    QImage picture(size, color.alpha() == 255 ? QImage::Format_RGB32 : QImage::Format_ARGB32);
    picture.fill(color);
    return picture;
}

QImage noisePicture(QSize size) {
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp)
    QImage picture(size, QImage::Format_RGB32);
    for (int pixel = 0; pixel < size.width() * size.height(); ++pixel)
        picture.setPixel(pixel % size.width(), pixel / size.width(), QRgb(random()) | 0xff000000);
    return picture;
}

Scene sceneOf(const QByteArray& json, const Scene& base) {
    const ReadScene read = must(applyJson(base, must(parseJson(json)), QDir::currentPath()));
    EXPECT_THAT(read.warnings, testing::IsEmpty());
    return read.scene;
}

Scene changed(Scene scene, const QStringList& assignments) {
    for (const QString& assignment : assignments)
        scene = must(applyAssignment(scene, assignment));
    return scene;
}

Stage stageOf(const Scene& scene) {
    Progress progress;
    Stage stage = StageLoader(LIGHTBENCH_PROGRAM).load(scene, progress);
    if (!stage.errors.empty())
        throw std::runtime_error(stage.errors.front().message.toStdString());
    return stage;
}

QString warningsOf(const Stage& stage) {
    QStringList messages;
    for (const Problem& warning : stage.warnings)
        messages << warning.message;
    return messages.join('\n');
}

Renderer& renderer() {
    // Never destroyed: at exit the driver may be gone first.
    static const auto* const shared = new HeadlessRenderer(must(HeadlessRenderer::create()));
    return **shared;
}

QImage render(const Scene& scene, QSize size, int samples, OutputFormat format) {
    Progress progress;
    return must(renderSnapshot(renderer(), stageOf(scene), {size, samples, format}, progress));
}

Vec3 radianceAt(const QImage& picture, int x, int y) {
    return reinterpret_cast<const glm::vec4*>(picture.constScanLine(y))[x];
}

Vec3 centerRadiance(const Scene& scene, int samples) {
    return radianceAt(render(scene, {33, 33}, samples, {Depth::Float}), 16, 16);
}

int largestDifference(const QImage& first, const QImage& second) {
    if (first.isNull() || first.size() != second.size())
        return 255;
    const QImage a = first.convertToFormat(QImage::Format_RGBA8888);
    const QImage b = second.convertToFormat(QImage::Format_RGBA8888);
    return std::transform_reduce(
        a.constBits(), a.constBits() + a.sizeInBytes(), b.constBits(), 0, [](int x, int y) { return std::max(x, y); },
        [](int x, int y) { return std::abs(x - y); });
}

double shareWithin(const QImage& first, const QImage& second, int steps) {
    int near = 0;
    for (int y = 0; y < first.height(); ++y) {
        for (int x = 0; x < first.width(); ++x) {
            const auto apart = [a = first.pixel(x, y), b = second.pixel(x, y)](int (*channel)(QRgb)) {
                return std::abs(channel(a) - channel(b));
            };
            near += int(std::max({apart(qRed), apart(qGreen), apart(qBlue)}) <= steps);
        }
    }
    return double(near) / first.width() / first.height();
}

double meanDifference(const QImage& first, const QImage& second) {
    if (first.isNull() || first.size() != second.size())
        return 255;
    const QImage a = first.convertToFormat(QImage::Format_RGBX8888);
    const QImage b = second.convertToFormat(QImage::Format_RGBX8888);
    return std::transform_reduce(a.constBits(), a.constBits() + a.sizeInBytes(), b.constBits(), 0.0, std::plus(),
                                 [](int x, int y) { return std::abs(x - y); }) /
           (3.0 * a.width() * a.height());
}

QByteArray outputOf(const QString& program, const QStringList& arguments) {
    needsUnix("It checks the result with a program that is installed only there.");
    QProcess process;
    process.start(program, arguments);
    EXPECT_TRUE(process.waitForFinished(-1) && process.exitCode() == 0)
        << program.toStdString() << ": " << process.readAllStandardError().toStdString();
    return process.readAllStandardOutput();
}

Finished run(const QStringList& arguments, const QStringList& environment, const QString& folder) {
    QProcessEnvironment variables = QProcessEnvironment::systemEnvironment();
    variables.remove("DISPLAY");
    variables.remove("WAYLAND_DISPLAY");
    for (const QString& entry : environment)
        variables.insert(entry.section('=', 0, 0), entry.section('=', 1));
    QProcess process;
    process.setProcessEnvironment(variables);
    process.setWorkingDirectory(folder);
    process.start(LIGHTBENCH_PROGRAM, arguments);
    process.waitForFinished(-1);
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            QString::fromUtf8(process.readAllStandardOutput()), QString::fromUtf8(process.readAllStandardError())};
}

} // namespace lb::test
