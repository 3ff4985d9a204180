#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "window/disk_spy.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class SlowDisk : public Window {
protected:
    void openScene() {
        dropFiles(window.get(), {scenePath});
        waitUntil([&] { return document().path() == scenePath; });
        settledPicture();
    }
    void setIntensity(const QString& value) { type(control("Intensity", "light.intensity"), value); }

    const QString mapPath = folder.write("map.png", filledPicture(Qt::red));
    const QString scenePath = [this] {
        const QString mesh = folder.write("mesh.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        must(saveScene(changed(withMesh(litScene(), mesh), {"display.samples=1", "material.diffuseMap=" + mapPath}),
                       folder.path("a.lbscene")));
        return folder.path("a.lbscene");
    }();
};

TEST_F(SlowDisk, TheWindowsThreadTouchesNoFileWhileASceneIsOpenedEditedAndSaved) {
    const DiskSpy spy;
    ASSERT_TRUE(QFileInfo(scenePath).size() > 0 && DiskSpy::touchedByTheWindow() == QStringList{scenePath});
    openScene();
    setIntensity("3.25");
    waitUntil([&] {
        return QDirIterator(RecoveryFolder::root(), {"scene.lbscene"}, QDir::Files, QDirIterator::Subdirectories)
            .hasNext();
    });
    press("Ctrl+S");
    waitUntil([&] { return !document().isModified(); });
    EXPECT_THAT(DiskSpy::touchedByTheWindow().filter(folder.path()), testing::ElementsAre(scenePath));
    EXPECT_FALSE(DiskSpy::touchedByTheWindow().contains("a flush"));
}

TEST_F(SlowDisk, WorkGoesOnWhileAnAutosaveHangs) {
    openScene();
    const DiskSpy spy;
    DiskSpy::holdFlushes(true);
    setIntensity("0.5");
    waitUntil([] { return DiskSpy::heldFlushes() > 0; });
    const QImage before = settledPicture();
    setIntensity("0");
    EXPECT_GT(largestDifference(settledPicture(), before), 10);
    EXPECT_GT(DiskSpy::heldFlushes(), 0);
}

TEST_F(SlowDisk, ASaveThatHangsSaysSoAndEndsWhenTheDiskDoes) {
    openScene();
    setIntensity("3.25");
    const DiskSpy spy;
    DiskSpy::holdFlushes(true);
    QTimer watch;
    QString said;
    QObject::connect(&watch, &QTimer::timeout, [&] {
        if (const auto* dialog = qobject_cast<QProgressDialog*>(QApplication::activeModalWidget())) {
            said = dialog->labelText();
            DiskSpy::holdFlushes(false);
        }
    });
    watch.start(20);
    press("Ctrl+S");
    waitUntil([&] { return !document().isModified(); });
    EXPECT_THAT(said, Mentions("Waiting for the disk"));
    EXPECT_TRUE(contentOf(scenePath).contains("3.25"));
}

TEST_F(SlowDisk, AMapThatChangedWhileItWasNotShownIsReadAgainAfterUndo) {
    openScene();
    document().editMaterial("No Map", {{"diffuseMap", Source()}});
    settledPicture();
    folder.write("map.png", filledPicture(Qt::blue, {8, 8}));
    press("Ctrl+Z");
    waitUntil([&] {
        const auto map = document().stage().textures.find(mapPath);
        return map != document().stage().textures.end() && map->second->image.width() == 8;
    });
    EXPECT_FALSE(document().isModified());
}

} // namespace
} // namespace lb::test
