#include "presets/library_folders_dialog.h"

#include "document/disk_wait.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QListWidget>
#include <QPushButton>
#include <QVBoxLayout>

namespace lb {

void editLibraryFolders(QWidget* parent, const PresetLibrary& library) {
    QDialog dialog(parent);
    dialog.setWindowTitle("Library Folders");
    dialog.resize(QSize(32, 16) * dialog.fontMetrics().height());
    auto* list = new QListWidget;
    list->setAccessibleName("Library folders");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QPushButton* add = buttons->addButton("Add…", QDialogButtonBox::ActionRole);
    QPushButton* remove = buttons->addButton("Remove", QDialogButtonBox::ActionRole);
    add->setToolTip(plainTip("Lists the presets of one more folder."));
    remove->setToolTip(plainTip("Stops listing the selected folder. Nothing in it is deleted."));
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(plainLabel("The presets and packs in these folders are listed beside your own. A folder may be a "
                                 "studio's shared drive or a course's, and it may be read-only.",
                                 "hint"));
    column->addWidget(list);
    column->addWidget(buttons);

    QStringList added;
    const auto show = [&] {
        added = awaitDisk([&] { return library.addedFolders(); });
        list->clear();
        for (const QString& folder : added)
            list->addItem(QDir::toNativeSeparators(folder));
        for (const QString& folder : awaitDisk([&] { return library.furtherFolders(); }))
            if (!added.contains(folder))
                (new QListWidgetItem(QDir::toNativeSeparators(folder) + " (from LIGHTBENCH_PRESETS)", list))
                    ->setFlags({});
        remove->setEnabled(false);
    };
    const auto keep = [&] {
        added.removeDuplicates();
        if (const auto saved = awaitDisk([&] { return library.setAddedFolders(added); }); !saved)
            showError(&dialog, saved.error().message);
        show();
    };
    QObject::connect(add, &QPushButton::clicked, &dialog, [&] {
        if (const QString folder = askFolder(&dialog, "Add a Library Folder"); !folder.isEmpty()) {
            added << absolutePath(folder);
            keep();
        }
    });
    QObject::connect(remove, &QPushButton::clicked, &dialog, [&] {
        added.removeAt(list->row(list->selectedItems().first()));
        keep();
    });
    QObject::connect(list, &QListWidget::itemSelectionChanged, remove,
                     [=] { remove->setEnabled(!list->selectedItems().isEmpty()); });
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    show();
    dialog.exec();
}

} // namespace lb
