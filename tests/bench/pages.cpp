#include "bench.h"
#include "support/browser.h"

#include <QElapsedTimer>
#include <QFileInfo>

namespace lb::bench {

void benchPages(const QString& folder, int runs) {
    constexpr double mostMegabytes = 2;
    constexpr double mostSeconds = 10;
    for (const QString& lesson : builtinLessons()) {
        const QString name = QFileInfo(lesson).baseName();
        const QString page = folder + '/' + name + ".html";
        std::vector<double> seconds;
        for (int run = 0; run < runs; ++run) {
            QElapsedTimer timer;
            timer.start();
            if (test::run({"publish", name.section('-', 0, 0), "-o", page}).status != 0)
                throw std::runtime_error("publish failed");
            seconds.push_back(double(timer.elapsed()) / 1000);
        }
        const double megabytes = double(QFileInfo(page).size()) / 1e6;
        const Json opened = test::inBrowser(
            "reading",
            {{"page", page}, {"doing", "atRest"}, {"options", {{"viewport", {{"width", 1366}, {"height", 768}}}}}});
        report(name + QString::asprintf(": first picture after %.1f s, %d draws at rest",
                                        opened["firstPicture"].get<double>() / 1000, opened["atRest"].get<int>()),
               QString::asprintf("%.2f MB in %.1f s", megabytes, median(seconds)), "2 MB in 10 s",
               std::max(megabytes / mostMegabytes, median(seconds) / mostSeconds), 1, true);
    }
}

} // namespace lb::bench
