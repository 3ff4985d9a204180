#include "support/support.h"
#include "window/application.h"
#include "window/private_display.h"

#include <QApplication>

int main(int argc, char** argv) {
    testing::InitGoogleMock(&argc, argv);
    if (GTEST_FLAG_GET(list_tests))
        return RUN_ALL_TESTS();
    const lb::test::PrivateHome home;
    lb::test::usePrivateDisplay();
    lb::prepareForWindow();
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const lb::Application application(argc, argv);
    lb::setUpApplication();
    return RUN_ALL_TESTS();
}
