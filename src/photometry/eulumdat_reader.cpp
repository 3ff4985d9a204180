#include "photometry/profile_files.h"
#include "photometry/profile_text.h"

namespace lb {
namespace {

enum class PlaneSymmetry { None, Round, AboutC0, AboutC90, AboutBoth };

/// Up to the angles, each value has a line of its own, and any of the unused ones may be empty.
double numberOnItsLine(ProfileText& text, const QString& what) {
    const double value = text.number(what, {0, 1e15});
    text.line();
    return value;
}

int countOnItsLine(ProfileText& text, const QString& what, int min, int max) {
    const int value = text.wholeNumber(what, min, max);
    text.line();
    return value;
}

/// The sets of lamps are alternatives, of which the first is taken.
double lumensOfLamps(ProfileText& text) {
    const int sets = countOnItsLine(text, "the count of lamp sets", 1, 100);
    text.skipLines(2, "the lamps' lumens");
    const double lumens = numberOnItsLine(text, "the lamps' lumens");
    text.skipLines(3 + 6 * (sets - 1), "the end of the lamp sets");
    return lumens;
}

int storedPlanes(PlaneSymmetry symmetry, int planes) {
    if (symmetry == PlaneSymmetry::None)
        return planes;
    return symmetry == PlaneSymmetry::Round ? 1 : planes / (symmetry == PlaneSymmetry::AboutBoth ? 4 : 2) + 1;
}

/// The planes run from C270 over C0 to C90. Their mirror images run from C270 down to C90.
void mirrorFromC270(LightProfile& profile, size_t stored) {
    const size_t planes = profile.horizontal.size();
    const auto run = ptrdiff_t(profile.vertical.size());
    LightProfile mirrored{.vertical = profile.vertical};
    for (size_t plane = stored; plane-- > 0;) {
        mirrored.horizontal.push_back(glm::mod(180 - profile.horizontal[(3 * planes / 4 + plane) % planes], 360.0));
        const auto first = profile.candelas.begin() + ptrdiff_t(plane) * run;
        mirrored.candelas.insert(mirrored.candelas.end(), first, first + run);
    }
    profile = std::move(mirrored);
}

} // namespace

Result<LightProfile> readEulumdat(const QByteArray& bytes) {
    ProfileText text(bytes, ProfileText::Comma::IsDecimalMark);
    text.skipLines(2, "the symmetry");
    const auto symmetry = PlaneSymmetry(countOnItsLine(text, "the symmetry", 0, 4));
    const int planes = countOnItsLine(text, "the count of C planes", 1, ProfileText::mostAngles);
    text.skipLines(1, "the count of angles in a plane");
    const int angles = countOnItsLine(text, "the count of angles in a plane", 2, ProfileText::mostAngles);
    text.skipLines(17, "the conversion factor");
    const double conversion = numberOnItsLine(text, "the conversion factor");
    text.skipLines(1, "the count of lamp sets");
    const double lumens = lumensOfLamps(text);
    text.skipLines(10, "the angles");

    LightProfile profile;
    profile.horizontal = text.angles(planes, "the angle of a C plane", {0, 360});
    const auto stored = size_t(storedPlanes(symmetry, planes));
    if (text.state() && symmetry == PlaneSymmetry::AboutC90 && profile.horizontal[3 * size_t(planes) / 4] != 270)
        text.refuse("symmetry 3 needs C270 three quarters along the planes");
    profile.vertical = text.angles(angles, "an angle in a plane", {0, 180});
    // They are in candelas for each 1000 lm of the lamps.
    profile.candelas =
        text.candelas(stored * size_t(angles), (conversion > 0 ? conversion : 1) * (lumens > 0 ? lumens / 1000 : 1));
    if (text.state() && symmetry == PlaneSymmetry::AboutC90)
        mirrorFromC270(profile, stored);
    else
        profile.horizontal.resize(stored);
    if (!std::ranges::is_sorted(profile.horizontal))
        text.refuse("the C planes do not fit the symmetry");
    return text.state().map([&] { return std::move(profile); });
}

} // namespace lb
