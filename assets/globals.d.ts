/* What Dash and Plotly put on the page. */
declare var Plotly: {
  react(graph: HTMLElement, data: object[], layout: object, config: object): Promise<unknown>;
  animate(graph: HTMLElement, frame: object, options: object): Promise<unknown>;
};

declare var dash_clientside: {
  set_props(id: string, properties: object): void;
  callback_context: { triggered: { prop_id: string; value: unknown }[] };
  [namespace: string]: unknown;
};
