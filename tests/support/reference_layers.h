#pragma once

#include "support/reference.h"

namespace lb::reference {

/// `pbr` with the material's layers, for a white light of intensity 1. The tangent is of unit length, across the
/// normal.
Terms layered(const Material& material, Vec3 tint, Vec3 normal, Vec3 tangent, Vec3 toLight, Vec3 toCamera);

/// The share of Ke and of ambient light that the coat leaves.
double belowCoat(const Material& material, double cosine);

/// What a thin film over a base reflects: Airy's whole sum at each wavelength, weighed by the CIE's curves.
Vec3 spectralFilm(double filmIor, double thickness, double baseF0, double cosine);

} // namespace lb::reference
