#include "output/side_view.h"

#include "output/label_placer.h"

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

class SideViewPainter {
public:
    SideViewPainter(QPainter& painter, const QRectF& box, const glm::dmat3& page,
                    const std::vector<NamedVector>& vectors)
        : m_painter(painter), m_box(box), m_page(page), m_line(painter.fontMetrics().height()),
          m_origin(box.center().x(), box.bottom() - 0.7 * m_line),
          m_radius(std::min(box.width() / 2 - m_line, m_origin.y() - box.top() - 1.2 * m_line)),
          m_placer(box, m_line / 8) {
        for (const NamedVector& vector : vectors)
            for (const QLineF& line : linesOf(vector.direction))
                m_placer.avoid(line);
    }

    void drawGround() {
        m_painter.setClipRect(m_box);
        m_painter.setPen(Qt::NoPen);
        m_painter.setBrush(QColor(16, 17, 20, 235));
        m_painter.drawRoundedRect(m_box, m_line / 3, m_line / 3);
        m_painter.fillRect(QRectF(m_origin.x() - m_radius, m_origin.y(), 2 * m_radius, 0.3 * m_line),
                           QColor(0x66, 0x6b, 0x76));
    }

    /// With its degrees, if they fit between the arrows.
    void drawWedge(Vec3 from, Vec3 to, int opacity) {
        const double start = linesOf(from)[0].angle();
        const double span = std::remainder(linesOf(to)[0].angle() - start, 360.0);
        m_painter.setPen(Qt::NoPen);
        m_painter.setBrush(QColor(255, 255, 255, opacity));
        m_painter.drawPie(QRectF(m_origin - QPointF(m_radius, m_radius) * 0.92, QSizeF(m_radius, m_radius) * 1.84),
                          qRound(start * 16), qRound(span * 16));
        const QString degrees = QString("%1°").arg(qRound(std::abs(span)));
        QRectF label({}, sizeOf(degrees));
        for (const double share : {0.5, 0.6, 0.4, 0.7, 0.3}) {
            label.moveCenter(m_origin + QLineF::fromPolar(0.72 * m_radius, start + span * share).p2());
            if (m_placer.conflictsOf(label) == 0) {
                m_placer.avoid(label);
                return drawLabel(label, degrees, Qt::white);
            }
        }
    }

    void drawVector(const NamedVector& vector) {
        const std::array<QLineF, 3> lines = linesOf(vector.direction);
        const bool leansOut = std::abs(glm::dot(vector.direction, m_page[2])) > 0.1;
        m_painter.setPen(QPen(vector.color, m_line / 8, leansOut ? Qt::DotLine : Qt::SolidLine, Qt::RoundCap));
        m_painter.drawLine(lines[0]);
        m_painter.setPen(QPen(vector.color, m_line / 8, Qt::SolidLine, Qt::RoundCap));
        m_painter.drawLines(&lines[1], 2);
        drawLabel(m_placer.placeAtTip(sizeOf(vector.name), lines[0]), vector.name, vector.color);
    }

private:
    /// The shaft and the two barbs.
    std::array<QLineF, 3> linesOf(Vec3 direction) const {
        const Vec3 flat = direction * m_page;
        const QLineF shaft(m_origin, m_origin + QPointF(flat.x, -flat.y) * m_radius);
        const auto barb = [&](double turn) {
            return QLineF::fromPolar(m_line / 2, shaft.angle() + turn).translated(shaft.p2());
        };
        return {shaft, barb(158), barb(-158)};
    }

    QSizeF sizeOf(const QString& text) const {
        return {double(m_painter.fontMetrics().horizontalAdvance(text)), 0.7 * m_line};
    }

    void drawLabel(const QRectF& box, const QString& text, const QColor& color) {
        m_painter.setPen(color);
        m_painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
    }

    QPainter& m_painter;
    QRectF m_box;
    glm::dmat3 m_page;
    double m_line; ///< The height of a line of text.
    QPointF m_origin;
    double m_radius;
    LabelPlacer m_placer;
};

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
    painter.save();
    SideViewPainter view(painter, box, pageFor(vectors[0].direction, *toLight, middle), vectors);
    view.drawGround();
    view.drawWedge(middle, *toLight, 55); // The two equal angles.
    if (const auto other = directionNamed(vectors, half ? "V" : "R"))
        view.drawWedge(middle, *other, 35);
    for (const NamedVector& vector : vectors)
        view.drawVector(vector);
    painter.restore();
}

} // namespace lb
