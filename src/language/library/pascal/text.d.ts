declare module '*.pas' {
  const text: string;
  export default text;
}
