#include "import/import_process.h"
#include "support/mesh_files.h"
#include "support/system_support.h"

#include <QProcess>

#include <thread>

namespace lb::test {
namespace {

Result<MeshAsset> import(const QString& path, const QString& program = LIGHTBENCH_PROGRAM) {
    Progress progress;
    return importInChildProcess(program, path, {}, progress);
}

/// A stand-in for an importer that misbehaves.
QString fakeImporter(const Folder& folder, const QByteArray& script) {
    needsUnix("A shell script stands in for the other program.");
    QString path = folder.write("importer", "#!/bin/sh\n" + script + '\n');
    QFile::setPermissions(path, QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    return path;
}

TEST(Isolation, AFileCutShortAlwaysGetsAnAnswer) {
    const Folder folder;
    std::mt19937 random(7);
    const std::vector<std::pair<QString, QByteArray>> files{
        {"a.ply", contentOf(ordinary("ply-clean/model.ply"))},
        {"a.stl", contentOf(ordinary("stl-binary-starts-with-solid/model.stl"))},
        {"a.gltf", contentOf(ordinary("gltf-clean/model.gltf")).trimmed()},
        {"a.obj", contentOf(ordinary("obj-clean/model.obj"))},
        {"a.off", "OFF\n4 2 0\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n3 0 1 2\n3 1 3 2\n"}};
    for (const auto& [name, whole] : files) {
        for (int attempt = 0; attempt < 12; ++attempt) {
            const auto length = qsizetype(random() % size_t(whole.size() - 10));
            const auto model = import(folder.write(name, whole.left(length)));
            const QString answer = !model                    ? model.error().message
                                   : model->warnings.empty() ? ""
                                                             : model->warnings[0].message;
            EXPECT_THAT(answer, Mentions(name)) << length;
        }
    }
}

TEST(Isolation, ACrashOrAStallIsAMessage) {
    const Folder folder;
    const QString mesh = ordinary("stl-clean/model.stl");
    EXPECT_THAT(errorOf(import(mesh, folder.path("none"))), Mentions("could not be started"));
    EXPECT_THAT(errorOf(import(mesh, fakeImporter(folder, "kill -KILL $$"))),
                Mentions("model.stl: the importer crashed"));
    const Folder other;
    EXPECT_THAT(errorOf(import(mesh, fakeImporter(other, "exec sleep 100"))),
                Mentions("model.stl: the importer was stopped after 4 s"));
}

TEST(Isolation, CancelEndsTheChild) {
    const Folder folder;
    const QString program = fakeImporter(folder, "echo $$ > \"$0.tmp\"; mv \"$0.tmp\" \"$0.pid\"; exec sleep 100");
    Progress progress;
    std::jthread user([&] {
        while (!QFile::exists(program + ".pid"))
            std::this_thread::yield();
        progress.cancelled = true;
    });
    EXPECT_THAT(errorOf(importInChildProcess(program, ordinary("stl-clean/model.stl"), {}, progress)),
                Mentions("cancelled"));
    EXPECT_FALSE(QFile::exists("/proc/" + contentOf(program + ".pid").trimmed()));
}

TEST(Isolation, HugeClaimsAndUnsupportedFilesAreRefusedByName) {
    const Folder folder;
    const QByteArray ply = contentOf(ordinary("ply-clean/model.ply"));
    const std::vector<std::tuple<QString, QByteArray, QString>> cases{
        {"a.ply", QByteArray(ply).replace("face 6", "face 2000000000"), "limit of 50 million"},
        {"b.ply", QByteArray(ply).replace("vertex 5", "vertex 2000000000"), "cut short"},
        {"a.stl", contentOf(ordinary("stl-clean/model.stl")).replace(80, 4, "\xff\xff\xff\x7f"), "limit of 50 million"},
        {"a.off", "OFF\n200000000 200000000 0\n0 0 0\n", "damaged"},
        {"a.gltf", triangleGltf(R"({"scenes": [{"nodes": [0, 1]}], "nodes": [{"mesh": 0}, {"mesh": 0}],
            "accessors": [{"count": 90000000}]})"),
         "60000000 triangles"},
        {"b.gltf", triangleGltf(R"({"extensionsRequired": ["EXT_never_heard_of"]})"), "EXT_never_heard_of"},
        {"c.gltf", triangleGltf(R"({"buffers": [{"uri": "gone.bin", "byteLength": 60}]})"), "gone.bin is missing"},
        {"a.obj", "version https://git-lfs.github.com/spec/v1\n", "Git LFS"},
        {"a.doc", "Dear all", "not a mesh in a known format"}};
    for (const auto& [name, bytes, cause] : cases)
        EXPECT_THAT(errorOf(import(folder.write(name, bytes))), testing::AllOf(Mentions(name), Mentions(cause)));
}

} // namespace
} // namespace lb::test
