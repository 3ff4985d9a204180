#include "widgets/file_dialogs.h"

#include "document/disk_wait.h"
#include "widgets/settings.h"

#include <QFileDialog>
#include <QHeaderView>
#include <QInputDialog>
#include <QListView>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QScreen>
#include <QTreeView>

namespace lb {
namespace {

/// Qt's own dialog has columns of fixed widths, too narrow for their text. A desktop's dialog has no such view.
void fitColumns(QFileDialog& dialog) {
    const auto* files = dialog.findChild<QTreeView*>("treeView");
    if (!files)
        return;
    files->header()->setStretchLastSection(false);
    files->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    files->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    dialog.resize(dialog.sizeHint()
                      .expandedTo(QSize(56, 30) * dialog.fontMetrics().height())
                      .boundedTo(dialog.screen()->availableSize()));
}

QString runFileDialog(QFileDialog& dialog) {
    fitColumns(dialog);
    if (dialog.exec() != QDialog::Accepted)
        return {};
    QString path = dialog.selectedFiles().value(0);
    rememberSettings(&dialog, {{"lastFolder", folderOf(path)}});
    return path;
}

QStringList askExisting(QWidget* parent, const QString& title, const QStringList& filters, QFileDialog::FileMode mode) {
    QFileDialog dialog(parent, title, setting("lastFolder").toString());
    dialog.setOption(QFileDialog::HideNameFilterDetails);
    dialog.setNameFilters(filters + QStringList{"All files (*)"});
    dialog.setFileMode(mode);
    return runFileDialog(dialog).isEmpty() ? QStringList() : dialog.selectedFiles();
}

} // namespace

QString fileFilter(const QString& name, const QStringList& suffixes) {
    return name + " (*." + suffixes.join(" *.") + ')';
}

QString askOpenPath(QWidget* parent, const QString& title, const QStringList& filters) {
    return askExisting(parent, title, filters, QFileDialog::ExistingFile).value(0);
}

QString askFolder(QWidget* parent, const QString& title) {
    QFileDialog dialog(parent, title, setting("lastFolder").toString());
    dialog.setFileMode(QFileDialog::Directory);
    dialog.setOption(QFileDialog::ShowDirsOnly);
    return runFileDialog(dialog);
}

int askWithButtons(QWidget* parent, const QString& question, const QStringList& buttons) {
    QMessageBox box(QMessageBox::Question, "Lightbench", question, QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    QList<QAbstractButton*> added;
    for (const QString& text : buttons)
        added << box.addButton(text, QMessageBox::AcceptRole);
    box.setDefaultButton(static_cast<QPushButton*>(added.first()));
    box.exec();
    return int(added.indexOf(box.clickedButton()));
}

QStringList askOpenPaths(QWidget* parent, const QString& title, const QStringList& filters) {
    return askExisting(parent, title, filters, QFileDialog::ExistingFiles);
}

QString askSavePath(QWidget* parent, const QString& title, const QStringList& filters, const QString& suggestion) {
    QFileDialog dialog(parent, title, setting("lastFolder").toString());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setOption(QFileDialog::DontConfirmOverwrite); // It would ask about the name before its extension is added.
    dialog.setNameFilters(filters);
    const auto suffixesIn = [](const QString& filter) {
        return filter.split("*.").mid(1).replaceInStrings(QRegularExpression("[ )].*"), {});
    };
    const auto useSuffixOf = [&](const QString& filter) { dialog.setDefaultSuffix(suffixesIn(filter).value(0)); };
    const QString filterKey = "filters/" + title;
    dialog.selectNameFilter(setting(filterKey).toString());
    useSuffixOf(dialog.selectedNameFilter());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, useSuffixOf);
    dialog.selectFile(suggestion);
    QString path = runFileDialog(dialog);
    if (path.isEmpty() || dialog.defaultSuffix().isEmpty())
        return path;

    // Qt takes whatever follows a dot for an extension, as in "spot_v1.2".
    if (!suffixesIn(filters.join(' ')).contains(suffixOf(path)))
        path += '.' + dialog.defaultSuffix();
    if (awaitDisk([&] { return QFileInfo::exists(path); }) &&
        !confirm(parent, "Replace " + fileNameOf(path) + '?', "Replace"))
        return askSavePath(parent, title, filters, path);
    for (const QString& filter : filters)
        if (suffixesIn(filter).contains(suffixOf(path)))
            rememberSettings(parent, {{filterKey, filter}});
    return path;
}

QStringList localFilesIn(const QMimeData* data) {
    QStringList paths;
    for (const QUrl& url : data->urls())
        if (url.isLocalFile())
            paths << url.toLocalFile();
    return paths;
}

void showError(QWidget* parent, const QString& message) {
    QMessageBox box(QMessageBox::Warning, "Lightbench", message, QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

int askWhich(QWidget* parent, const QString& question, const QStringList& choices) {
    QInputDialog dialog(parent);
    dialog.setWindowTitle("Lightbench");
    dialog.setLabelText(question);
    dialog.setOption(QInputDialog::UseListViewForComboBoxItems);
    dialog.setComboBoxItems(choices);
    if (auto* list = dialog.findChild<QListView*>("", Qt::FindDirectChildrenOnly))
        list->setCurrentIndex(list->model()->index(0, 0));
    return dialog.exec() == QDialog::Accepted ? int(choices.indexOf(dialog.textValue())) : -1;
}

bool saveToKnownFile(QWidget* parent, const KnownFile& file, const std::function<bool(const QString&)>& saveTo,
                     const std::function<bool()>& saveAs) {
    const QString path = file.path;
    if (path.isEmpty())
        return saveAs();
    if (!awaitDisk([file] { return file.hasChanged(); }))
        return saveTo(path);
    QMessageBox box(QMessageBox::Warning, "Lightbench",
                    fileNameOf(path) + " has changed on disk since it was opened or saved here, perhaps in another "
                                       "window. If you replace it, those changes are lost.",
                    QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    const QPushButton* replace = box.addButton("Replace", QMessageBox::DestructiveRole);
    box.setDefaultButton(box.addButton("Save As…", QMessageBox::AcceptRole));
    box.exec();
    return box.clickedButton() == replace ? saveTo(path) : box.clickedButton() == box.defaultButton() && saveAs();
}

bool askToSave(QWidget* parent, const QString& what, const std::function<bool()>& save) {
    QMessageBox box(QMessageBox::Question, "Lightbench", "Save the changes to " + what + '?',
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::Save);
    const int answer = box.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool confirm(QWidget* parent, const QString& question, const QString& yes) {
    QMessageBox box(QMessageBox::Question, "Lightbench", question, QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    const QAbstractButton* accept = box.addButton(yes, QMessageBox::AcceptRole);
    box.exec();
    return box.clickedButton() == accept;
}

} // namespace lb
