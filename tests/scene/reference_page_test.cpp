#include "support/reference_page.h"
#include "support/support.h"

namespace lb::test {

TEST(Docs, TheSceneFormatPageMatchesTheParameterTable) {
    EXPECT_TRUE(contentOf(sceneFormatPath()) == sceneFormatPage().toUtf8())
        << "run build/release/tests/write_reference";
}

} // namespace lb::test
