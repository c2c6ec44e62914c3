// A Jacobian that is huge only very near y holds a component almost still. A tank that fills from
// empty by y' = 1 - sqrt(y) is the usual case. The stages are then tiny, and so is their error
// estimate, though the step is wholly wrong. RosStep, ExtStep, the implicit general linear methods
// and ensembles all look for this in three steps:
//
// 1. The component has grown by the factor kLeap, so the Jacobian may not hold where it now is.
// 2. At the end of the step, h f exceeds its tolerance plus kOutrun times its size.
// 3. A tolerance further on, f has changed by less than kSameSlope of itself. A component that is
//    truly stiff would have passed its equilibrium there.
//
// The error of such a component is h f.
//
// A difference quotient across a jump of f in y is huge too, and holds the component just before
// the jump. Steps come that close only by way of rejections. So for kWarySteps after one, the same
// is asked of a component that has moved by less than kStill of itself. In step 2, h f must then
// exceed its tolerance plus kLag times its move, and step 3 looks a tolerance back, away from the
// jump.
#pragma once

namespace gnomon::standstill {

inline constexpr double kLeap = 16;
inline constexpr double kStill = 1e-5;
inline constexpr int kWarySteps = 6;
inline constexpr double kOutrun = 10;
inline constexpr double kLag = 2;
inline constexpr double kSameSlope = 0.99;

}  // namespace gnomon::standstill
