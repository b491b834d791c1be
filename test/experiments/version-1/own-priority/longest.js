export const priority = (request) => request.start - request.end;
