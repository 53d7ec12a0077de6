// The package has types for the model, but none for its reader.
declare module 'bpmn-moddle' {
  export const BpmnModdle: new (packages?: object) => {
    fromXML(xml: string, options: { lax: boolean }): Promise<{ rootElement: unknown }>;
  };
}
