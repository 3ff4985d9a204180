#include "export/map_dialog.h"

#include "scene/parameters.h"
#include "widgets/theme.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

#include <set>

namespace lb {

bool askHowToBakeMaps(QWidget* parent, Document& document, bool areAlone) {
    const MapExport settings = document.scene().mapExport;
    QDialog dialog(parent);
    dialog.setWindowTitle(areAlone ? "Export Maps" : "Export Model");
    auto* form = new QFormLayout(&dialog);
    QLabel* why = plainLabel(areAlone ? "Each material is baked into texture maps, with its overlays and decals."
                                      : "Other programs have no overlays, decals or triplanar maps, so these are baked "
                                        "into ordinary texture maps.",
                             "hint");
    why->setMinimumWidth(why->fontMetrics().averageCharWidth() * 48);
    form->addRow(why);
    const auto addChoice = [&](const Parameter& parameter) {
        auto* box = new QComboBox;
        box->setAccessibleName(parameter.label);
        box->setToolTip(plainTip(parameter.help));
        for (const Choice& choice : parameter.choices) {
            box->addItem(choice.label);
            box->setItemData(box->count() - 1, plainTip(choice.help), Qt::ToolTipRole);
        }
        form->addRow(parameter.label, box);
        return box;
    };
    QComboBox* size = addChoice(*findParameter(Scope::Scene, "export.mapSize"));
    for (const int side : std::set{512, 1024, 2048, 4096, 8192, settings.size})
        size->addItem(QString("%1 × %1").arg(side), side);
    size->setCurrentIndex(size->findData(settings.size));
    QComboBox* packing = addChoice(*findParameter(Scope::Scene, "export.packing"));
    packing->setCurrentIndex(int(settings.packing));
    form->setRowVisible(packing, areAlone);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton("Export…", QDialogButtonBox::AcceptRole)->setDefault(true);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() != QDialog::Accepted)
        return false;
    document.edit("Change Export Settings", [&](Scene& scene) {
        scene.mapExport = {size->currentData().toInt(), MapPacking(packing->currentIndex())};
    });
    return true;
}

} // namespace lb
