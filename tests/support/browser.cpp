#include "support/browser.h"

#include "publish/publish.h"
#include "stage/stage_loader.h"

#include <QProcess>

namespace lb::test {

Json inBrowser(const QString& script, const Json& job) {
    const Folder folder;
    QProcess node;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("NODE_PATH", LIGHTBENCH_SOURCE "/build/node/node_modules");
    node.setProcessEnvironment(environment);
    node.start("node", {LIGHTBENCH_SOURCE "/tests/publish/browser/" + script + ".cjs",
                        folder.write("job.json", QByteArray::fromStdString(job.dump()))});
    node.waitForFinished(-1);
    const Json answer = Json::parse(node.readAllStandardOutput().toStdString(), nullptr, false);
    if (answer.is_discarded())
        throw std::runtime_error("The browser gave no answer. scripts/test installs what it needs.\n" +
                                 node.readAllStandardError().toStdString());
    for (const Json& complaint : answer["complaints"])
        ADD_FAILURE() << complaint.get<std::string>();
    return answer["result"];
}

QImage pictureFromBrowser(const Json& base64) {
    return QImage::fromData(QByteArray::fromBase64(textOf(base64).toLatin1()));
}

QStringList publishTo(const QString& path, const Lesson& lesson) {
    StageLoader loader(LIGHTBENCH_PROGRAM);
    Progress progress;
    return must(publishLesson(renderer(), loader, lesson, path, progress));
}

QStringList publishTo(const QString& path, const Scene& scene) {
    StageLoader loader(LIGHTBENCH_PROGRAM);
    Progress progress;
    return must(publishScene(renderer(), loader, scene, "Scene", path, progress));
}

} // namespace lb::test
