#pragma once

#include "support/support.h"

#include <QPainter>

namespace lb::test {

/// A black object without lights, on which an overlay of this mask glows white. `keys` are further keys of the overlay.
inline Scene withGlowingMask(const Scene& scene, const QString& keys) {
    return changed(scene,
                   {R"(material={"reflection": "lambert", "diffuse": 0, "overlays": [{"material": {"emissive": 1}, )" +
                    keys + "}]}"});
}

/// The front of a cube that runs from −1 to 1 fills the picture.
inline Scene cubeFromTheFront(int detail = 1) {
    return changed(sceneOf(R"({"model": {"builtin": "cube", "fit": false},
        "camera": {"position": [0, 0, 10], "orthographic": true, "fov": 11.421186}})"),
                   {QString("model.detail=%1").arg(detail)});
}

/// Red at the top left, green at the top right and blue below, with a clear margin whose hidden colour is black.
inline QImage labelPicture() {
    QImage label(64, 64, QImage::Format_ARGB32);
    label.fill(QColor(0, 0, 0, 0));
    QPainter painter(&label);
    painter.fillRect(8, 8, 24, 24, Qt::red);
    painter.fillRect(32, 8, 24, 24, Qt::green);
    painter.fillRect(8, 32, 48, 24, Qt::blue);
    return label;
}

/// A bumpy ball of 5000 triangles as a scan has it: positions and nothing else.
inline QByteArray scannedBall() {
    constexpr int steps = 50;
    QByteArray obj;
    for (int row = 0; row <= steps; ++row) {
        for (int column = 0; column < steps; ++column) {
            const double down = glm::pi<double>() * row / steps;
            const double around = glm::two_pi<double>() * column / steps;
            const double ring = row % steps == 0 ? 0 : std::sin(down);
            const Vec3 way(ring * std::cos(around), std::cos(down), ring * std::sin(around));
            const Vec3 point = way * (1 + 0.16 * std::sin(7 * way.x) * std::sin(7 * way.y) * std::cos(7 * way.z));
            obj += QString("v %1 %2 %3\n").arg(point.x + 0.0).arg(point.y).arg(point.z + 0.0).toUtf8();
            const auto at = [&](int up, int right) { return (row - up) * steps + (column + right) % steps + 1; };
            if (row > 0)
                obj += QString("f %1 %2 %3 %4\n").arg(at(1, 0)).arg(at(1, 1)).arg(at(0, 1)).arg(at(0, 0)).toUtf8();
        }
    }
    QList<QByteArray> lines = obj.split('\n');
    std::ranges::stable_partition(lines, [](const QByteArray& line) { return line.startsWith('v'); });
    return lines.join('\n');
}

} // namespace lb::test
