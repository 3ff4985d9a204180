#include "support/support.h"
#include "system/system.h"

#include <QGuiApplication>

int main(int argc, char** argv) {
    testing::InitGoogleMock(&argc, argv);
    const lb::test::PrivateHome home;
    qputenv("QT_QPA_PLATFORM", lb::platformForCommands());
    const QGuiApplication application(argc, argv);
    qunsetenv("QT_QPA_PLATFORM");
    return RUN_ALL_TESTS();
}
