// Dupuy and Jakob (2018), section 5. The colours are stored where the material's own visible facets are dense, so a
// look-up first undoes that warp. Every table has its samples on the corners.

#include "measured/measured_files.h"
#include "measured/tensor_file.h"
#include "scene/color.h"

#include <glm/gtc/constants.hpp>
#include <memory>

namespace lb {
namespace {

/// Between two samples.
struct Span {
    size_t first = 0, second = 0;
    double along = 0;
};

Span spanAt(double share, size_t count) {
    const double place = std::isfinite(share) ? std::clamp(share, 0.0, 1.0) * double(count - 1) : 0;
    const size_t first = std::min(size_t(place), count - 2);
    return {first, first + 1, place - double(first)};
}

Span spanAmong(const std::vector<float>& rising, double value) {
    const size_t second =
        std::min(size_t(std::ranges::upper_bound(rising, float(value)) - rising.begin()), rising.size() - 1);
    const size_t first = std::max<size_t>(second, 1) - 1;
    const double width = double(rising[second]) - rising[first];
    return {first, second, width > 0 ? std::clamp((value - rising[first]) / width, 0.0, 1.0) : 0};
}

/// `read` takes a column and a row.
template <class Read>
double bilinear(Span x, Span y, Read read) {
    return glm::mix(glm::mix(read(x.first, y.first), read(x.second, y.first), x.along),
                    glm::mix(read(x.first, y.second), read(x.second, y.second), x.along), y.along);
}

double lookUp(const Tensor& table, size_t slice, Vec2 place) {
    const size_t columns = table.sizes.back();
    const size_t rows = table.sizes[table.sizes.size() - 2];
    return bilinear(spanAt(place.x, columns), spanAt(place.y, rows),
                    [&](size_t x, size_t y) { return double(table.values[(slice * rows + y) * columns + x]); });
}

Vec2 unitOfAngles(double theta, double phi) {
    return {std::sqrt(theta / glm::half_pi<double>()), phi / glm::two_pi<double>() + 0.5};
}

/// The reflectance under white light, with each channel scaled so that an even spectrum stays grey.
Tensor rgbOfSpectra(const Tensor& spectra, const std::vector<float>& wavelengths) {
    const size_t area = spectra.sizes[3] * spectra.sizes[4];
    Tensor rgb{spectra.sizes, std::vector<float>(spectra.sizes[0] * spectra.sizes[1] * 3 * area)};
    rgb.sizes[2] = 3;
    std::vector<Color> weights;
    Color white(0);
    for (const float wavelength : wavelengths)
        white += weights.emplace_back(rgbOfWavelength(wavelength));
    for (size_t index = 0; index < spectra.values.size(); ++index) {
        const Color share = weights[index / area % weights.size()] / glm::max(white, 1e-3);
        for (size_t channel = 0; channel < 3; ++channel)
            rgb.values[(index / area / weights.size() * 3 + channel) * area + index % area] +=
                float(share[int(channel)]) * spectra.values[index];
    }
    return rgb;
}

class RglTables {
public:
    explicit RglTables(std::map<QByteArray, Tensor> fields)
        : m_phis(std::move(fields["phi_i"].values)), m_thetas(std::move(fields["theta_i"].values)),
          m_sigma(std::move(fields["sigma"])), m_ndf(std::move(fields["ndf"])), m_vndf(std::move(fields["vndf"])),
          m_rgb(fields.contains("rgb") ? std::move(fields["rgb"])
                                       : rgbOfSpectra(fields["spectra"], fields["wavelengths"].values)),
          m_rows(m_vndf.sizes[2]), m_columns(m_vndf.sizes[3]), m_alongRow(m_vndf.values.size()),
          m_overRows(m_vndf.values.size() / m_columns) {
        for (size_t slice = 0; slice < m_phis.size() * m_thetas.size(); ++slice)
            sumUp(slice);
    }

    bool isAnisotropic() const { return m_phis.size() > 2; }

    Color brdf(Vec3 toLight, Vec3 toCamera) const {
        const Vec3 flip(mirroringOf(toCamera), 1);
        const Vec3 view = toCamera * flip;
        const Vec3 half = glm::normalize(toLight + toCamera) * flip;
        const auto tilt = [](Vec3 direction) { return std::atan2(glm::length(Vec2(direction)), direction.z); };
        const double viewTilt = tilt(view);
        const double viewTurn = std::atan2(view.y, view.x);
        Vec2 facet = unitOfAngles(tilt(half), std::atan2(half.y, half.x) - (isAnisotropic() ? 0 : viewTurn));
        facet.y = glm::fract(facet.y);

        const Span thetas = spanAmong(m_thetas, viewTilt);
        const Span phis = spanAmong(m_phis, viewTurn);
        const auto blended = [&](auto ofSlice) {
            return bilinear(thetas, phis,
                            [&](size_t theta, size_t phi) { return double(ofSlice(phi * m_thetas.size() + theta)); });
        };
        const Vec2 place = unwarped(facet, blended);
        Color color;
        for (size_t channel = 0; channel < 3; ++channel)
            color[int(channel)] = blended([&](size_t slice) { return lookUp(m_rgb, 3 * slice + channel, place); });
        return glm::max(color, 0.0) * lookUp(m_ndf, 0, facet) /
               (4 * lookUp(m_sigma, 0, unitOfAngles(viewTilt, viewTurn)) * toLight.z);
    }

private:
    /// A symmetric material is measured over only a half or a quarter of the camera's turn.
    Vec2 mirroringOf(Vec3 toCamera) const {
        const double parts =
            isAnisotropic() ? std::round(glm::two_pi<double>() / (double(m_phis.back()) - m_phis.front())) : 1;
        const Vec2 signs(toCamera.x < 0 ? 1 : -1, toCamera.y < 0 ? 1 : -1);
        return parts == 4 ? signs : parts == 2 ? Vec2(signs.y) : Vec2(1);
    }

    /// Makes a slice of the visible facets a density, with its sums along each row and over the rows.
    void sumUp(size_t slice) {
        const size_t first = slice * m_rows;
        for (size_t row = first; row < first + m_rows; ++row) {
            for (size_t at = row * m_columns + 1; at < (row + 1) * m_columns; ++at)
                m_alongRow[at] = m_alongRow[at - 1] + (m_vndf.values[at - 1] + m_vndf.values[at]) / 2;
            if (row > first)
                m_overRows[row] =
                    m_overRows[row - 1] + (m_alongRow[row * m_columns - 1] + m_alongRow[(row + 1) * m_columns - 1]) / 2;
        }
        const float total = std::max(m_overRows[first + m_rows - 1], 1e-30F);
        for (size_t at = first * m_columns; at < (first + m_rows) * m_columns; ++at) {
            m_vndf.values[at] /= total;
            m_alongRow[at] /= total;
        }
        for (size_t row = first; row < first + m_rows; ++row)
            m_overRows[row] /= total;
    }

    /// The pair of even numbers that drawing a visible facet would turn into this one.
    template <class Blend>
    Vec2 unwarped(Vec2 facet, const Blend& blended) const {
        const Span x = spanAt(facet.x, m_columns);
        const Span y = spanAt(facet.y, m_rows);
        const auto at = [&](const std::vector<float>& table, size_t column, size_t row) {
            return blended([&](size_t slice) { return table[(slice * m_rows + row) * m_columns + column]; });
        };
        const auto between = [&](const std::vector<float>& table, size_t column) {
            return glm::mix(at(table, column, y.first), at(table, column, y.second), y.along);
        };
        const auto areaUpTo = [](double along, double from, double to) {
            return along * (from + along * (to - from) / 2);
        };
        const double lowerRow = at(m_alongRow, m_columns - 1, y.first);
        const double upperRow = at(m_alongRow, m_columns - 1, y.second);
        const double within = areaUpTo(x.along, between(m_vndf.values, x.first), between(m_vndf.values, x.second));
        return {(between(m_alongRow, x.first) + within) / glm::mix(lowerRow, upperRow, y.along),
                blended([&](size_t slice) { return m_overRows[slice * m_rows + y.first]; }) +
                    areaUpTo(y.along, lowerRow, upperRow)};
    }

    std::vector<float> m_phis, m_thetas; ///< Of the camera, one slice for each pair.
    Tensor m_sigma, m_ndf, m_vndf, m_rgb;
    size_t m_rows, m_columns;
    std::vector<float> m_alongRow, m_overRows;
};

Result<> checkShapes(const std::map<QByteArray, Tensor>& fields) {
    const auto lengthOf = [&](const char* name) { return fields.contains(name) ? fields.at(name).values.size() : 0; };
    const size_t phis = lengthOf("phi_i");
    const size_t thetas = lengthOf("theta_i");
    // A size of 0 stands for any that has two samples to blend.
    std::vector<std::pair<QByteArray, std::vector<size_t>>> shapes{
        {"phi_i", {phis}}, {"theta_i", {thetas}}, {"sigma", {0, 0}}, {"ndf", {0, 0}}, {"vndf", {phis, thetas, 0, 0}}};
    if (fields.contains("spectra") && !fields.contains("rgb"))
        shapes.insert(shapes.end(), {{"wavelengths", {0}}, {"spectra", {phis, thetas, lengthOf("wavelengths"), 0, 0}}});
    else
        shapes.push_back({"rgb", {phis, thetas, 3, 0, 0}});
    for (const auto& [name, sizes] : shapes) {
        if (!fields.contains(name))
            return fail("has no table " + QString(name) + ", which an RGL material needs");
        if (!std::ranges::equal(fields.at(name).sizes, sizes,
                                [](size_t has, size_t needs) { return needs == 0 ? has >= 2 : has == needs; }))
            return fail("its table " + QString(name) + " has sizes that do not fit the others");
    }
    if (!std::ranges::is_sorted(fields.at("phi_i").values) || !std::ranges::is_sorted(fields.at("theta_i").values))
        return fail("its angles do not rise");
    return {};
}

} // namespace

Result<std::pair<Measurement::Brdf, bool>> readRgl(const QByteArray& bytes) {
    auto fields = readTensors(bytes, {"phi_i", "theta_i", "sigma", "ndf", "vndf", "rgb", "spectra", "wavelengths"});
    if (!fields)
        return fail(fields);
    return checkShapes(*fields).map([&] {
        const auto tables = std::make_shared<const RglTables>(std::move(*fields));
        const Measurement::Brdf brdf = [tables](Vec3 toLight, Vec3 toCamera) {
            return tables->brdf(toLight, toCamera);
        };
        return std::pair(brdf, tables->isAnisotropic());
    });
}

} // namespace lb
