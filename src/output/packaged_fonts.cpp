#include "output/packaged_fonts.h"

#include <QCoreApplication>
#include <QDir>
#include <QFontDatabase>

namespace lb {

void addPackagedFonts() {
    for (const QFileInfo& font :
         QDir(QCoreApplication::applicationDirPath() + "/fonts").entryInfoList({"*.otf", "*.ttf"}))
        QFontDatabase::addApplicationFont(font.filePath());
}

} // namespace lb
