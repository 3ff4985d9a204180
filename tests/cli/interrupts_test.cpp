#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "support/zip_files.h"

#include <QDirIterator>
#include <QProcess>

#include <csignal>

namespace lb::test {
namespace {

class Interrupt : public testing::Test {
protected:
    /// Runs a command until a staging folder holds a file, and sends it the signal. The status is -1 if that killed it.
    int signalWhileStaged(const QStringList& arguments, int signal) {
        QProcess process;
        QProcessEnvironment variables = QProcessEnvironment::systemEnvironment();
        variables.insert("TMPDIR", out.path());
        process.setProcessEnvironment(variables);
        process.start(LIGHTBENCH_PROGRAM, arguments);
        while (!hasStagedFile() && !process.waitForFinished(1))
            continue;
        if (process.state() == QProcess::Running)
            kill(pid_t(process.processId()), signal);
        process.waitForFinished(-1);
        said = process.readAllStandardError();
        return process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1;
    }

    bool hasStagedFile() const {
        return std::ranges::any_of(
            QDir(out.path()).entryInfoList({".lightbench-*"}, QDir::Dirs | QDir::Hidden), [](const QFileInfo& staging) {
                return QDirIterator(staging.filePath(), QDir::Files, QDirIterator::Subdirectories).hasNext();
            });
    }

    QStringList endlessTurntable() const {
        return {"turntable",      dataPath("version-1.lbscene"), "--frames", "5000", "--size", "64x64", "-o",
                out.path("f.png")};
    }

    const Folder in, out;
    QString said;
};

TEST_F(Interrupt, OfAllCamerasReplacesNoPicture) {
    Scene scene = changed(litScene(), {"picture.width=300", "picture.height=300", "display.samples=100"});
    for (int number = 0; number < 40; ++number) {
        scene.cameras.push_back({QString::number(number), scene.camera});
        out.write(QString("a-%1.png").arg(number), "precious");
    }
    must(saveScene(scene, in.path("a.lbscene")));
    const auto before = out.contents();
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        std::signal(SIGHUP, SIG_DFL); // The tests may run under nohup.
        EXPECT_EQ(signalWhileStaged({"render", in.path("a.lbscene"), "--all-cameras", "-o", out.path("a.png")}, signal),
                  1);
        EXPECT_THAT(said, Mentions("cancelled"));
        EXPECT_TRUE(out.contents() == before);
    }
}

TEST_F(Interrupt, WhileAZipIsUnpackedLeavesNoFolder) {
    std::vector<std::pair<QByteArray, QByteArray>> files(15000, {{}, "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"});
    for (size_t index = 0; index < files.size(); ++index)
        files[index].first = QByteArray::number(index) + "/a.obj";
    const QString zip = in.write("a.zip", zipOf(files));
    for (const QStringList& command : {QStringList{"info", zip},
                                       {"render", zip, "-o", out.path("a.png")},
                                       {"export", zip, "-o", out.path("a.glb")}}) {
        EXPECT_EQ(signalWhileStaged(command, SIGINT), 1);
        EXPECT_THAT(said, Mentions("cancelled"));
        EXPECT_THAT(out.entries(), testing::IsEmpty());
    }
}

TEST_F(Interrupt, WhatAKillLeavesGoesWithTheNextRun) {
    for (const QStringList& next : {endlessTurntable() << "--range"
                                                       << "1",
                                    {"collect", dataPath("version-1.lbscene"), "-o", out.path("all")}}) {
        EXPECT_EQ(signalWhileStaged(endlessTurntable(), SIGKILL), -1);
        EXPECT_TRUE(hasStagedFile());
        EXPECT_EQ(run(next).status, 0);
        EXPECT_THAT(out.entries().filter(".lightbench"), testing::IsEmpty());
    }
}

TEST(Results, RunningOutOfMemoryIsAnErrorThatLeavesNothing) {
    const Folder folder;
    const QString old = folder.write("a.obj", "precious");
    const Folder in;
    QStringList props;
    for (int count = 0; count < 300; ++count)
        props << R"({"builtin": "sphere", "detail": 256})";
    const QString scene =
        in.write("a.lbscene", (R"({"model": "sphere", "props": [)" + props.join(',') + "]}").toUtf8());
    const QByteArray said =
        outputOf("sh", {"-c", R"(ulimit -v 1500000; "$0" export "$1" -o "$2" 2>&1; echo "status $?")",
                        LIGHTBENCH_PROGRAM, scene, old});
    EXPECT_THAT(said, testing::AllOf(Mentions("a.lbscene: there is not enough memory"), Mentions("status 1\n")));
    EXPECT_EQ(contentOf(old), "precious");
    EXPECT_THAT(folder.entries(), testing::ElementsAre("a.obj"));
}

} // namespace
} // namespace lb::test
