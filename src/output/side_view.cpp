#include "output/side_view.h"

#include <QPainter>

namespace lb {
namespace {

std::optional<Vec3> directionNamed(const std::vector<NamedVector>& vectors, const QString& name) {
    const auto found = std::ranges::find(vectors, name, &NamedVector::name);
    return found == vectors.end() ? std::nullopt : std::optional(found->direction);
}

/// Its columns are right, up and out of the page.
glm::dmat3 pageFor(Vec3 normal, Vec3 toLight, Vec3 middle) {
    const auto firstLong = [](std::initializer_list<Vec3> candidates) {
        const auto* found = std::ranges::find_if(candidates, [](Vec3 each) { return glm::length(each) > 1e-4; });
        return found == candidates.end() ? Vec3(0, 1, 0) : glm::normalize(*found);
    };
    const Vec3 out = firstLong(
        {glm::cross(middle, toLight), glm::cross(normal, toLight), glm::cross(normal, Vec3(1, 0, 0)), Vec3(0, 0, 1)});
    const Vec3 up = firstLong({normal - out * glm::dot(normal, out), middle});
    return {glm::cross(up, out), up, out};
}

} // namespace

std::vector<NamedVector> vectorsAt(const ProbeSite& site, const LightTerms* light, UsedVectors used) {
    std::vector<NamedVector> vectors{{"N", site.normal, {0x5c, 0xb8, 0xff}}};
    if (used.toCamera)
        vectors.push_back({"V", site.toCamera, Qt::white});
    if (light)
        vectors.push_back({"L", light->toLight, {0xff, 0xd2, 0x4d}});
    if (light && used.mirrored)
        vectors.push_back({"R", light->mirrored, {0xff, 0x85, 0xb3}});
    if (light && used.half)
        vectors.push_back({"H", light->half, {0x6e, 0xe7, 0x8f}});
    return vectors;
}

std::optional<int> angleBetween(const std::vector<NamedVector>& vectors, const QString& first, const QString& second) {
    const auto a = directionNamed(vectors, first);
    const auto b = directionNamed(vectors, second);
    return a && b ? std::optional(qRound(glm::degrees(std::atan2(glm::length(glm::cross(*a, *b)), glm::dot(*a, *b)))))
                  : std::nullopt;
}

void paintSideView(QPainter& painter, const QRectF& box, const std::vector<NamedVector>& vectors) {
    const auto toLight = directionNamed(vectors, "L");
    if (!toLight)
        return;
    const auto half = directionNamed(vectors, "H");
    const Vec3 middle = half.value_or(vectors[0].direction);
    const glm::dmat3 page = pageFor(vectors[0].direction, *toLight, middle);
    const double line = painter.fontMetrics().height();
    const QPointF origin(box.center().x(), box.bottom() - 0.7 * line);
    const double radius = std::min(box.width() / 2 - line, origin.y() - box.top() - 1.2 * line);
    const auto shaftOf = [&](Vec3 direction) {
        const Vec3 flat = direction * page;
        return QLineF(origin, origin + QPointF(flat.x, -flat.y) * radius);
    };
    const auto drawLabel = [&](QPointF center, const QString& text) {
        painter.drawText(QRectF(center - QPointF(1, 1), QSizeF(2, 2)), Qt::AlignCenter | Qt::TextDontClip, text);
    };

    painter.save();
    painter.setClipRect(box);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(16, 17, 20, 235));
    painter.drawRoundedRect(box, line / 3, line / 3);
    painter.fillRect(QRectF(origin.x() - radius, origin.y(), 2 * radius, 0.3 * line), QColor(0x66, 0x6b, 0x76));

    // The two equal angles, each with its wedge.
    for (const auto side : {toLight, directionNamed(vectors, half ? "V" : "R")}) {
        if (!side)
            continue;
        const double from = shaftOf(middle).angle();
        const double span = std::remainder(shaftOf(*side).angle() - from, 360.0);
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(255, 255, 255, side == toLight ? 55 : 35));
        painter.drawPie(QRectF(origin - QPointF(radius, radius) * 0.92, QSizeF(radius, radius) * 1.84),
                        qRound(from * 16), qRound(span * 16));
        painter.setPen(Qt::white);
        if (glm::radians(std::abs(span)) * 0.7 * radius > 1.5 * line)
            drawLabel(origin + QLineF::fromPolar(0.7 * radius, from + span / 2).p2(),
                      QString("%1°").arg(qRound(std::abs(span))));
    }

    std::vector<QPointF> labels;
    for (const auto& [name, direction, color] : vectors) {
        const QLineF shaft = shaftOf(direction);
        const bool leansOut = std::abs(glm::dot(direction, page[2])) > 0.1;
        painter.setPen(QPen(color, line / 8, leansOut ? Qt::DotLine : Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(shaft);
        painter.setPen(QPen(color, line / 8, Qt::SolidLine, Qt::RoundCap));
        for (const double barb : {158.0, -158.0})
            painter.drawLine(shaft.p2(), shaft.p2() + QLineF::fromPolar(line / 2, shaft.angle() + barb).p2());
        QPointF place = shaft.p2() + QLineF::fromPolar(0.55 * line, shaft.angle()).p2();
        for (const QPointF other : labels)
            if (QLineF(other, place).length() < 0.75 * line)
                place.setX(other.x() + (place.x() < other.x() ? -0.75 : 0.75) * line);
        drawLabel(labels.emplace_back(place), name);
    }
    painter.restore();
}

} // namespace lb
