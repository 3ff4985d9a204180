#include "viewport/frame_pacer.h"

#include <gtest/gtest.h>

namespace lb {

TEST(FramePacer, AFastMachineNeverDraftsDespiteASlowFirstFrame) {
    FramePacer pacer;
    for (const double milliseconds : {400, 2, 300, 2}) {
        pacer.noteFullSample(milliseconds);
        EXPECT_FALSE(pacer.needsDrafts());
    }
}

TEST(FramePacer, ASlowMachineFindsASizeThatFitsAndComesBack) {
    constexpr auto motion = FramePacer::Motion::Geometry;
    FramePacer pacer;
    for (int frame = 0; frame < 30; ++frame)
        pacer.noteDraft(motion, 110 * pacer.scale(motion) * pacer.scale(motion));
    EXPECT_EQ(pacer.scale(motion), 0.5);
    for (int frame = 0; frame < 30; ++frame)
        pacer.noteDraft(motion, 2);
    EXPECT_EQ(pacer.scale(motion), 1);
}

} // namespace lb
