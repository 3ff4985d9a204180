#include "geometry/own_materials.h"
#include "support/three_parts.h"

namespace lb::test {
namespace {

TEST(OwnMaterials, OnlyWhatAPartSharesIsCopiedAndAStrangerIsNamed) {
    const Folder folder;
    const Stage stage =
        stageOf(changed(threeParts(folder), {R"(model.ownMaterials=["Right", "Left", "Middle", "Top"])"}));
    EXPECT_EQ(stage.materialName(0, 0), "Paint (Left)");
    EXPECT_EQ(stage.materialName(0, 1), "Paint");
    EXPECT_EQ(stage.materialName(0, 2), "Grass");
    EXPECT_EQ(stage.materials.at(2).diffuse, Color(1, 0, 0));
    EXPECT_THAT(warningsOf(stage), Mentions(R"(no part "Top")"));
}

TEST(OwnMaterials, VariantsAreCopiedTooUnderNamesThatAreFree) {
    std::vector<Part> parts{{.name = "A", .variants = {{0, 1}}}, {.name = "B", .variants = {{0, 1}}}};
    std::vector<MeshMaterial> materials{{"Red"}, {"Blue"}, {"Red (A)"}};
    EXPECT_EQ(giveOwnMaterials(parts, materials, "A").size(), 2U);
    EXPECT_EQ(materials.at(parts[0].material).name, "Red (A) 2");
    EXPECT_EQ(materials.at(parts[0].variants[0].material).name, "Blue (A)");
    EXPECT_EQ(parts[1].variants[0].material, 1U);
}

} // namespace
} // namespace lb::test
