//! Symmetric subresultants, and roots relative to the unit circle.
