#include "window/graphics_report.h"

#include "widgets/theme.h"

#include <QtWidgets>

namespace lb {

GraphicsReport::GraphicsReport(const RenderFeedback& feedback, QWidget* parent)
    : QDialog(parent), m_request(feedback.makeRequest()) {
    setWindowTitle("Graphics Information");
    QLabel* report = plainLabel("Asking the driver…");
    report->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QPushButton* copy = buttons->addButton("Copy", QDialogButtonBox::ActionRole);
    copy->setToolTip(plainTip("Puts these lines on the clipboard, for a bug report."));
    copy->setEnabled(false);
    auto* column = new QVBoxLayout(this);
    column->setSizeConstraint(QLayout::SetFixedSize);
    column->addWidget(report);
    column->addWidget(buttons);

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(copy, &QPushButton::clicked, this, [report] { QApplication::clipboard()->setText(report->text()); });
    m_request.start([](Renderer& renderer, Progress&) { return Result<QString>(renderer.profile().report()); },
                    [report, copy](const Result<QString>& device) {
                        report->setText("Lightbench " + QApplication::applicationVersion() + " with Qt " + qVersion() +
                                        " on " + QSysInfo::prettyProductName() + " (" + QApplication::platformName() +
                                        ")\n" + (device ? *device : device.error().message));
                        copy->setEnabled(true);
                    });
}

} // namespace lb
