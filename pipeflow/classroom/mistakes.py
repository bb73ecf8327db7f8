"""Diagnoses that many exercises share. Other slips can give the same number, so they ask."""

DARCY_FOR_FANNING = (
    "That is what the Darcy factor gives. Did you use it for the Fanning factor, which is a "
    "quarter of it?"
)
FANNING_FOR_DARCY = (
    "That is what the Fanning factor gives. Did you use it for the Darcy factor, which is four "
    "times it?"
)
PHI_FOR_FANNING = "That is what Φ gives. Did you use it for the Fanning factor, which is twice Φ?"
RADIUS_FOR_DIAMETER = "Did the radius go in where the diameter belongs?"
DIAMETER_FOR_RADIUS = "Did the diameter go in where the radius belongs?"
LN_FOR_LOG10 = "Did you use ln where the equation has log10?"
LOG10_FOR_LN = "Did you use log10 where the equation has ln?"
K_FOR_M = "Did K and m′ change places? m′ = K ((3n + 1)/4n)ⁿ."
LAMINAR_IN_TURBULENT = (
    "That is the laminar law, but this flow is turbulent. Did you check Re first?"
)
