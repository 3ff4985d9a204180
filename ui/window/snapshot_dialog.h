#pragma once

#include "output/snapshot.h"
#include "viewport/viewport.h"

#include <QComboBox>
#include <QDialog>
#include <QSpinBox>

namespace lb {

class SnapshotDialog : public QDialog {
    Q_OBJECT
public:
    SnapshotDialog(QWidget* parent, const Stage& stage, Viewport& viewport, QString baseName);

    SnapshotSettings settings() const { return {{m_width->value(), m_height->value()}, m_samples->value()}; }
    const QString& path() const { return m_path; }
    void accept() override;

private:
    QString m_baseName;
    QString m_path;
    QSpinBox* m_width;
    QSpinBox* m_height;
    QSpinBox* m_samples;
    QComboBox* m_format;
};

} // namespace lb
