#include "base/file_writing.h"
#include "support/reference_page.h"

int main() {
    return lb::writeFile(lb::test::sceneFormatPath(), lb::test::sceneFormatPage().toUtf8()) ? 0 : 1;
}
