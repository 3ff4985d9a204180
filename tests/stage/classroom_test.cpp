#include "stage/classroom.h"
#include "stage/standing.h"
#include "storage/scene_file.h"
#include "support/support.h"
#include "teaching/comparisons.h"

namespace lb::test {
namespace {

QString exportedShape(const Folder& folder, const QString& shape, const QString& suffix = "obj") {
    QString path = folder.path(shape + '.' + suffix);
    const QString scene =
        folder.write("shape.lbscene", R"({"model": {"detail": 64, "builtin": ")" + shape.toUtf8() + R"("}})");
    EXPECT_EQ(run({"export", scene, "-o", path}).status, 0);
    return path;
}

/// CLASSROOM_MESHES lists further files to try, as PATH lists folders.
TEST(ClassroomLook, EachClassicComparisonShowsFromTheBackRow) {
    const Folder folder;
    const QStringList further =
        qEnvironmentVariable("CLASSROOM_MESHES").split(QDir::listSeparator(), Qt::SkipEmptyParts);
    for (const QString& mesh :
         QStringList{exportedShape(folder, "torus-knot"), exportedShape(folder, "pedestal")} + further) {
        const Scene opened = withMesh(startupScene(), mesh);
        const Scene look = withClassroomLook(opened, stageOf(opened).model());
        EXPECT_EQ(look.camera, opened.camera);
        EXPECT_EQ(look.model().source, opened.model().source);
        EXPECT_EQ(termVariations(look, false).front().label, "ambient");
        const auto shown = [&](const QStringList& assignments) {
            return render(changed(look, assignments), {240, 180});
        };
        const QImage mask = shown({"ground.kind=none", "display.background=0", "material.emissive=1"});
        const auto expectToDiffer = [&](const QStringList& first, const QStringList& second) {
            const QImage a = shown(first);
            const QImage b = shown(second);
            int all = 0;
            int differing = 0;
            for (int index = 0; index < mask.width() * mask.height(); ++index) {
                const QPoint at(index % mask.width(), index / mask.width());
                const QColor one = a.pixelColor(at);
                const QColor other = b.pixelColor(at);
                const int step = std::max({std::abs(one.red() - other.red()), std::abs(one.green() - other.green()),
                                           std::abs(one.blue() - other.blue())});
                all += mask.pixelColor(at).red() > 0 ? 1 : 0;
                differing += mask.pixelColor(at).red() > 0 && step >= 20 ? 1 : 0;
            }
            const std::string what =
                (QFileInfo(mesh).fileName() + ": " + first.value(0) + ' ' + second.value(0)).toStdString();
            std::cout << what << ": " << 100 * differing / all << "%\n";
            EXPECT_GE(differing, 0.02 * all) << what;
        };
        expectToDiffer({"shading.reflection=phong"}, {"shading.reflection=blinn-phong"});
        for (const auto& [first, second] : {std::pair("flat", "gouraud"), {"gouraud", "phong"}, {"flat", "phong"}})
            expectToDiffer({QString("shading.interpolation=") + first, "model.simplify=400"},
                           {QString("shading.interpolation=") + second, "model.simplify=400"});
        for (const char* without : {"material.ambient=0", "material.diffuse=0", "material.specular=0"})
            expectToDiffer({without}, {});
    }
}

TEST(Simplify, NeverLeavesMoreTrianglesThanAskedAndKeepsTheShape) {
    const Folder folder;
    for (const QString& mesh : {exportedShape(folder, "material-ball", "glb"), exportedShape(folder, "torus-knot")}) {
        const Scene whole = changed(withMesh({}, mesh), {"material.emissive=1"});
        const size_t all = stageOf(whole).model().mesh->count(Primitive::Triangles);
        for (const size_t most : {size_t(1), size_t(7), size_t(100), size_t(2000), all - 1, 10 * all}) {
            const Scene coarse = changed(whole, {QString("model.simplify=%1").arg(most)});
            const size_t count = stageOf(coarse).model().mesh->count(Primitive::Triangles);
            EXPECT_LE(count, most);
            EXPECT_GE(count, most < 100 ? 1 : std::min(most, all) / 2) << most;
            EXPECT_LT(meanDifference(render(coarse), render(whole)), most < 2000 ? 255 : 2) << most;
        }
    }
    EXPECT_EQ(stageOf(changed({}, {"model.simplify=10"})).model().mesh->indices, stageOf({}).model().mesh->indices);
}

TEST(OwnMesh, EveryShippedStepThatOffersItShowsItInTheStepsMaterial) {
    const Folder folder;
    const SceneObject mesh = withMesh({}, exportedShape(folder, "torus")).model();
    int offered = 0;
    for (const QString& path : builtinLessons()) {
        QStringList warnings;
        for (LessonStep step : must(readLesson(path, warnings)).steps) {
            if (!step.offersOwnMesh())
                continue;
            ++offered;
            step.scene.environment = {};
            step.scene.compare = {};
            const Stage before = stageOf(sceneBesideOwnMesh(step, mesh));
            const LessonStep own = withOwnMesh(step, before);
            const Stage after = stageOf(own.scene);
            SCOPED_TRACE(step.title.toStdString());
            EXPECT_EQ(after.scene.model().source, mesh.source);
            EXPECT_EQ(after.materials[0].diffuse, before.materials[0].diffuse);
            EXPECT_EQ(after.materials[0].reflection, before.materials[0].reflection);
            EXPECT_EQ(warningsOf(after), "");
            EXPECT_FALSE(own.controls.contains("model.detail"));
            EXPECT_LT(std::abs(extentOf(after.model()).low.y - extentOf(before.model()).low.y),
                      step.scene.objects.size() > 1 ? 1e-3 : 1);
        }
    }
    EXPECT_GT(offered, 65);
}

} // namespace
} // namespace lb::test
