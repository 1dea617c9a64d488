"""The kinds of document. Each declares its outputs, and the stages that they need, in one module."""
