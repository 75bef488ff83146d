//! Axes, colours and panels that are given by formulas.

use crate::chart::settings::figure::{Figure, Shape};
use crate::frame::with_formula;
use crate::{Formula, Result};

impl Figure {
    fn formula(&self, name: &String) -> Formula {
        let found = self.formulas.iter().rfind(|formula| formula.name() == *name);
        found.cloned().unwrap_or_else(|| Formula::of(name))
    }

    /// The columns and formulas that one of its layers needs.
    fn needed(&self, number: usize) -> impl Iterator<Item = Formula> {
        let layer = &self.layers[number];
        let settings = [&self.color_by, &self.weights, &self.facet].into_iter().flatten();
        let spreads = layer.spreads.iter().flat_map(|spread| &spread.columns);
        let columns = layer.columns.iter().skip(layer.shape.has_stretches().into());
        let names = columns.chain(spreads).chain(settings.filter(move |_| number == 0));
        names.map(|name| self.formula(name))
    }

    /// The same figure, in whose frames each name that it uses is a column.
    pub(super) fn with_columns(&self) -> Result<Figure> {
        let mut figure = self.clone();
        for (number, layer) in figure.layers.iter_mut().enumerate() {
            for formula in self.needed(number) {
                layer.frame = with_formula(&layer.frame, &formula)?;
            }
            // A later layer that lacks the facet appears in every panel.
            if let Some(Ok(frame)) =
                self.facet.as_ref().map(|facet| with_formula(&layer.frame, &self.formula(facet)))
            {
                layer.frame = frame;
            }
        }
        if figure.layers[0].shape == Shape::Treads && figure.color_by.is_none() {
            figure.color_by_pair()?;
        }
        Ok(figure)
    }
}
