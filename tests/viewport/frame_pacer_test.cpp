#include "viewport/frame_pacer.h"

#include <gtest/gtest.h>

namespace lb {

TEST(FramePacer, AFastMachineNeverDraftsDespiteASlowFirstFrame) {
    FramePacer pacer(DeviceProfile::of("NVIDIA GeForce RTX 3060"));
    for (const double milliseconds : {400, 2, 300, 2, 3, 500, 450, 2}) { // The slow ones are compiles.
        pacer.noteFullSample(milliseconds);
        EXPECT_FALSE(pacer.needsDrafts());
    }
    for (const double milliseconds : {90, 95, 90}) // A scene that really is too heavy.
        pacer.noteFullSample(milliseconds);
    EXPECT_TRUE(pacer.needsDrafts());
    pacer.noteFullSample(2);
    EXPECT_FALSE(pacer.needsDrafts());
}

TEST(FramePacer, ASlowMachineFindsASizeThatFitsAndComesBack) {
    constexpr auto motion = FramePacer::Motion::Geometry;
    FramePacer pacer(DeviceProfile::of("llvmpipe"));
    for (int frame = 0; frame < 30; ++frame)
        pacer.noteDraft(motion, 110 * pacer.scale(motion) * pacer.scale(motion));
    EXPECT_EQ(pacer.scale(motion), 0.4); // Half the size would take 27.5 ms.
    for (int frame = 0; frame < 30; ++frame)
        pacer.noteDraft(motion, 2);
    EXPECT_EQ(pacer.scale(motion), 1);
}

} // namespace lb
